/**
 * Training data, held as blocks of utterances. A training algorithm is written once, as a series of passes that sum
 * statistics over the blocks. A {@link org.cepstra.asr.data.TrainingData} hides whether the blocks lie in the heap, on
 * disk or on a cluster.
 */
@NullMarked
package org.cepstra.asr.data;

import org.jspecify.annotations.NullMarked;
