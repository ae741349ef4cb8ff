package org.cepstra.vq;

import java.util.stream.IntStream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Contracts;

/** Linear maps after which Euclidean distance is a weighted one. */
public final class Whitening {
    /** A direction with less than this share of the greatest variance is taken to have that much. */
    private static final double LEAST_VARIANCE = 1e-9;

    private Whitening() {}

    /** For {@code sum w (x - y)^2}. */
    public static float[][] diagonal(double... weights) {
        float[][] map = new float[weights.length][weights.length];
        for (int d = 0; d < weights.length; d++) {
            map[d][d] = (float) Math.sqrt(weights[d]);
        }
        Contracts.matrix("the roots of the weights", map);
        return map;
    }

    /** Gives every dimension of these vectors a variance of 1. */
    public static float[][] perDimension(Batch vectors) {
        double[][] covariance = covariance(vectors, false);
        return diagonal(IntStream.range(0, covariance.length)
                .mapToDouble(d -> 1 / covariance[d][d])
                .toArray());
    }

    /** Makes their covariance C the identity: the inverse of the Cholesky factor L of {@code C = L L'}. */
    public static float[][] full(Batch vectors) {
        double[][] c = covariance(vectors, true);
        int size = c.length;
        double[][] lower = new double[size][size];
        double[][] inverse = new double[size][size];
        float[][] map = new float[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = c[i][j];
                for (int k = 0; k < j; k++) {
                    sum -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = j < i ? sum / lower[j][j] : Math.sqrt(Math.max(sum, LEAST_VARIANCE * c[i][i]));
            }
            for (int j = 0; j <= i; j++) {
                double sum = i == j ? 1 : 0;
                for (int k = j; k < i; k++) {
                    sum -= lower[i][k] * inverse[k][j];
                }
                inverse[i][j] = sum / lower[i][i];
                map[i][j] = (float) inverse[i][j];
            }
        }
        return map;
    }

    /** The lower triangle, or the diagonal alone. */
    private static double[][] covariance(Batch vectors, boolean full) {
        float[] mean = Rows.means(vectors, new int[Contracts.positive("the number of vectors", vectors.rows())], 1)[0];
        double[][] c = new double[mean.length][mean.length];
        for (int row = 0; row < vectors.rows(); row++) {
            float[] x = vectors.row(row);
            for (int i = 0; i < x.length; i++) {
                for (int j = full ? 0 : i; j <= i; j++) {
                    c[i][j] += ((double) x[i] - mean[i]) * (x[j] - mean[j]) / vectors.rows();
                }
            }
        }
        double greatest =
                IntStream.range(0, c.length).mapToDouble(d -> c[d][d]).max().orElseThrow();
        for (int d = 0; d < c.length; d++) {
            c[d][d] += greatest == 0 ? 1 : LEAST_VARIANCE * greatest;
        }
        return c;
    }
}
