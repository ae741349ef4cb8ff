package org.cepstra.hmm.stats;

import java.util.random.RandomGenerator;

/** Sampling from a discrete distribution. */
public final class Weights {
    private Weights() {}

    /**
     * Draws an index with a probability in proportion to its weight. Returns the last index if all weights are zero.
     */
    public static int draw(double[] weights, RandomGenerator random) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double left = random.nextDouble() * total;
        int drawn = weights.length - 1;
        for (int k = 0; k < weights.length && left >= 0; k++) {
            drawn = weights[k] > 0 ? k : drawn;
            left -= weights[k];
        }
        return drawn;
    }
}
