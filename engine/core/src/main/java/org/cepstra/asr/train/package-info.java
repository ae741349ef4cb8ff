/** Trains an acoustic model from transcripts that have no time marks. */
@NullMarked
package org.cepstra.asr.train;

import org.jspecify.annotations.NullMarked;
