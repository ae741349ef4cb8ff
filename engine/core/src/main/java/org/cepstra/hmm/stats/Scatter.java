package org.cepstra.hmm.stats;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.cepstra.kernels.Batch;

/**
 * Estimates the covariance matrix of vectors that may be held in pieces, and the map that whitens them.
 *
 * <pre>
 * mu = sum x / n
 * C  = sum (x - mu) (x - mu)' / n
 * </pre>
 *
 * <p>Each line takes one pass over the vectors. Two passes avoid the cancellation in {@code E[x x'] - mu mu'}.
 */
public final class Scatter {
    /** This fraction of the greatest variance is added to every variance, so that C can be inverted. */
    public static final double LEAST_VARIANCE = 1e-9;

    private Scatter() {}

    /** The vectors, wherever they are held. */
    public interface Pieces {
        /** Applies the summary to every piece, and adds up the results. */
        Totals sum(Summary summary);
    }

    /** A function that computes sums over one piece, given as [vector][dimension]. */
    public interface Summary extends Serializable {
        Totals of(Batch vectors);
    }

    /** A part of the covariance matrix. */
    public enum Part {
        DIAGONAL,
        LOWER_TRIANGLE
    }

    /** Returns C as a square array, of which only the given part is filled. */
    public static double[][] covariance(Pieces pieces, int dimension, Part part) {
        Totals sums = pieces.sum(Scatter::sums);
        double count = sums.get(dimension);
        float[] mean = new float[dimension];
        for (int d = 0; d < dimension; d++) {
            mean[d] = (float) (sums.get(d) / count);
        }
        Totals products = pieces.sum(vectors -> products(vectors, mean, part));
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

    /** Returns the sum of each dimension, followed by the number of vectors. */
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

    private static Totals products(Batch vectors, float[] mean, Part part) {
        double[] sums = new double[mean.length * mean.length];
        for (int row = 0; row < vectors.rows(); row++) {
            float[] x = vectors.row(row);
            for (int i = 0; i < x.length; i++) {
                for (int j = part == Part.DIAGONAL ? i : 0; j <= i; j++) {
                    sums[i * x.length + j] += ((double) x[i] - mean[i]) * (x[j] - mean[j]);
                }
            }
        }
        return new Totals(sums);
    }

    /**
     * Returns the matrix that turns a covariance C into the identity. It is the inverse of L in the Cholesky
     * factorisation {@code C = L L'}. Only the lower triangle of C is read.
     */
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
