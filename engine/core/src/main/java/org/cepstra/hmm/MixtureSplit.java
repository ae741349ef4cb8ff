package org.cepstra.hmm;

import org.cepstra.kernels.GaussianMixture;

/** Grows a mixture by halving its heaviest component into two that lie a little to either side of it. */
public final class MixtureSplit {
    private static final double DEVIATIONS = 0.2;

    private MixtureSplit() {}

    /** A mixture with the given number of components, which is at least what it has. */
    public static GaussianMixture grow(GaussianMixture mixture, int components) {
        float[] weights = new float[components];
        float[][] means = new float[components][];
        float[][] variances = new float[components][];
        for (int m = 0; m < mixture.components(); m++) {
            weights[m] = mixture.weight(m);
            means[m] = mixture.mean(m);
            variances[m] = mixture.variance(m);
        }
        for (int added = mixture.components(); added < components; added++) {
            int heaviest = 0;
            for (int m = 1; m < added; m++) {
                heaviest = weights[m] > weights[heaviest] ? m : heaviest;
            }
            weights[heaviest] /= 2;
            weights[added] = weights[heaviest];
            variances[added] = variances[heaviest];
            means[added] = means[heaviest].clone();
            for (int d = 0; d < mixture.dimension(); d++) {
                float step = (float) (DEVIATIONS * Math.sqrt(variances[added][d]));
                means[added][d] += step;
                means[heaviest][d] -= step;
            }
        }
        return new GaussianMixture(weights, means, variances);
    }
}
