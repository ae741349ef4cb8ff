package org.cepstra.featurefile;

import java.util.List;
import org.cepstra.kernels.Batch;

/**
 * A matrix of features [frame][value] that is given in pieces, so that it may be larger than the heap.
 *
 * @param rows the number of frames in all the pieces together
 * @param columns the number of values in a frame
 * @param pieces consecutive runs of frames, in order
 */
public record FeatureMatrix(int rows, int columns, Iterable<Batch> pieces) {
    /** Wraps a matrix that is in memory as a single piece. */
    public static FeatureMatrix of(Batch matrix) {
        return new FeatureMatrix(matrix.rows(), matrix.columns(), List.of(matrix));
    }
}
