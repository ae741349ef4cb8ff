/** Graphs of the state sequences that a transcript or a language model allows. */
@NullMarked
package org.cepstra.asr.graph;

import org.jspecify.annotations.NullMarked;
