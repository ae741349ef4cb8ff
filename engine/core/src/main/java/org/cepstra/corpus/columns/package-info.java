/** Interprets the columns of a manifest or a data set that select a part of a recording. */
@NullMarked
package org.cepstra.corpus.columns;

import org.jspecify.annotations.NullMarked;
