package org.cepstra.reference;

import java.util.Arrays;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

/** The exhaustive codebook search {@code argmin_k sum_d (x_d - y_kd)^2}. A tie goes to the lowest index k. */
final class NearestCodeword implements CodewordSearch {
    private final int dimension;
    private final float[][] codebook;

    NearestCodeword(float[][] codewords) {
        dimension = Contracts.matrix("a codebook", codewords);
        codebook = Arrays.stream(codewords).map(float[]::clone).toArray(float[][]::new);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void search(Batch vectors, int[] indices, float[] distances, Scratch scratch) {
        Contracts.search(this, vectors, indices, distances);
        double[] x = Workspace.of(scratch).doubles(Workspace.Use.INPUT, dimension);
        for (int row = 0; row < vectors.rows(); row++) {
            RowFunction.read(vectors, row, x);
            int nearest = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < codebook.length; k++) {
                double distance = squaredDistance(x, codebook[k]);
                if (distance < least) {
                    least = distance;
                    nearest = k;
                }
            }
            indices[row] = nearest;
            distances[row] = (float) least;
        }
    }

    private static double squaredDistance(double[] x, float[] y) {
        double sum = 0;
        for (int d = 0; d < y.length; d++) {
            sum += (x[d] - y[d]) * (x[d] - y[d]);
        }
        return sum;
    }
}
