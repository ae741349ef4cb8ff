package org.cepstra.hmm.stats;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.cepstra.kernels.Batch;

/** The covariance of some vectors, in two passes that each add up: for the mean, then for the products around it. */
public final class Scatter {
    /** A direction with less than this share of the greatest variance is taken to have that much. */
    public static final double LEAST_VARIANCE = 1e-9;

    private Scatter() {}

    /** Adds up a function of each piece of the vectors. */
    public interface Pieces {
        Totals sum(Summary summary);
    }

    /** Sums over one piece. */
    public interface Summary extends Serializable {
        Totals of(Batch vectors);
    }

    /** The lower triangle, or the diagonal alone. */
    public static double[][] covariance(Pieces pieces, int dimension, boolean full) {
        Totals sums = pieces.sum(Scatter::sums);
        double count = sums.get(dimension);
        float[] mean = new float[dimension];
        for (int d = 0; d < dimension; d++) {
            mean[d] = (float) (sums.get(d) / count);
        }
        Totals products = pieces.sum(vectors -> products(vectors, mean, full));
        double[][] c = new double[dimension][dimension];
        for (int i = 0; i < dimension * dimension; i++) {
            c[i / dimension][i % dimension] = products.get(i) / count;
        }
        double greatest =
                IntStream.range(0, dimension).mapToDouble(d -> c[d][d]).max().orElseThrow();
        for (int d = 0; d < dimension; d++) {
            c[d][d] += greatest == 0 ? 1 : LEAST_VARIANCE * greatest;
        }
        return c;
    }

    private static Totals sums(Batch vectors) {
        double[] sums = new double[vectors.columns() + 1];
        for (int row = 0; row < vectors.rows(); row++) {
            float[] x = vectors.row(row);
            for (int d = 0; d < x.length; d++) {
                sums[d] += x[d];
            }
        }
        sums[vectors.columns()] = vectors.rows();
        return new Totals(sums);
    }

    private static Totals products(Batch vectors, float[] mean, boolean full) {
        double[] sums = new double[mean.length * mean.length];
        for (int row = 0; row < vectors.rows(); row++) {
            float[] x = vectors.row(row);
            for (int i = 0; i < x.length; i++) {
                for (int j = full ? 0 : i; j <= i; j++) {
                    sums[i * x.length + j] += ((double) x[i] - mean[i]) * (x[j] - mean[j]);
                }
            }
        }
        return new Totals(sums);
    }

    /** The map that makes a covariance C the identity: the inverse of the Cholesky factor L of {@code C = L L'}. */
    public static float[][] whitening(double[][] c) {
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
}
