/** The Viterbi beam search, which serves both decoding and forced alignment. */
@NullMarked
package org.cepstra.asr.search;

import org.jspecify.annotations.NullMarked;
