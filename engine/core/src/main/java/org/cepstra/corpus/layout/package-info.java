/**
 * Knows where each kind of corpus keeps its transcripts. {@link org.cepstra.corpus.layout.Layout} is the interface, and
 * {@link org.cepstra.corpus.layout.Layouts} lists its classes.
 */
@NullMarked
package org.cepstra.corpus.layout;

import org.jspecify.annotations.NullMarked;
