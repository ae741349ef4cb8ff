/** Lists recordings with their labels and speakers. Start at {@link org.cepstra.corpus.Corpus}. */
@NullMarked
package org.cepstra.corpus;

import org.jspecify.annotations.NullMarked;
