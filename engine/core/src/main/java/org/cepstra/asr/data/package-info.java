/**
 * Training data as blocks that sums are taken over. An algorithm is written once, as a series of passes; whether the
 * blocks lie in the heap, on disk or across a cluster is the business of a {@link org.cepstra.asr.data.TrainingData}.
 */
@NullMarked
package org.cepstra.asr.data;

import org.jspecify.annotations.NullMarked;
