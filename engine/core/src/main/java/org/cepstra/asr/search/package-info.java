/** Viterbi beam search through networks of words, for decoding and for forced alignment. */
@NullMarked
package org.cepstra.asr.search;

import org.jspecify.annotations.NullMarked;
