package org.cepstra.vq;

import org.cepstra.hmm.stats.Scatter;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.contracts.Contracts;

/**
 * Builds matrices M, as [output][input], for which the Euclidean distance between {@code M x} and {@code M y} is a
 * weighted distance between x and y.
 */
public final class Whitening {
    private Whitening() {}

    /**
     * Returns the matrix for the distance {@code sum w (x - y)^2}. Its diagonal holds the square roots of the weights.
     */
    public static float[][] diagonal(double... weights) {
        float[][] map = new float[weights.length][weights.length];
        for (int d = 0; d < weights.length; d++) {
            map[d][d] = (float) Math.sqrt(weights[d]);
        }
        Contracts.matrix("the roots of the weights", map);
        return map;
    }

    /** Returns the diagonal matrix that gives every dimension of the vectors [vector][dimension] a variance of 1. */
    public static float[][] perDimension(Batch vectors) {
        return of(vectors, Scatter.Part.DIAGONAL);
    }

    /**
     * Returns the matrix that makes the covariance of the vectors [vector][dimension] the identity, for Mahalanobis
     * distance.
     */
    public static float[][] full(Batch vectors) {
        return of(vectors, Scatter.Part.LOWER_TRIANGLE);
    }

    private static float[][] of(Batch vectors, Scatter.Part part) {
        Contracts.positive("the number of vectors", vectors.rows());
        return Scatter.whitening(Scatter.covariance(summary -> summary.of(vectors), vectors.columns(), part));
    }
}
