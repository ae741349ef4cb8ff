package org.cepstra.featurefile;

import java.util.List;
import org.cepstra.kernels.Batch;

/**
 * A matrix [frame][value] that may be larger than the heap.
 *
 * @param pieces its rows in order, which add up to {@code rows}
 */
public record FeatureMatrix(int rows, int columns, Iterable<Batch> pieces) {
    /** In one piece. */
    public static FeatureMatrix of(Batch matrix) {
        return new FeatureMatrix(matrix.rows(), matrix.columns(), List.of(matrix));
    }
}
