package org.cepstra.vq;

import org.cepstra.hmm.stats.Scatter;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.contracts.Contracts;

/** Linear maps after which Euclidean distance is a weighted one. */
public final class Whitening {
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
        return of(vectors, false);
    }

    /** Makes their covariance the identity. */
    public static float[][] full(Batch vectors) {
        return of(vectors, true);
    }

    private static float[][] of(Batch vectors, boolean full) {
        Contracts.positive("the number of vectors", vectors.rows());
        return Scatter.whitening(Scatter.covariance(summary -> summary.of(vectors), vectors.columns(), full));
    }
}
