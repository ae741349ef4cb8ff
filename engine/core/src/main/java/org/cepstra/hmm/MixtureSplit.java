package org.cepstra.hmm;

import org.cepstra.kernels.GaussianMixture;

/**
 * Mixture splitting, which adds components to a Gaussian mixture one at a time. The component with the greatest weight
 * c is replaced by two that keep its variances:
 *
 * <pre>(c, mu)  becomes  (c / 2, mu - 0.2 sigma)  and  (c / 2, mu + 0.2 sigma)</pre>
 *
 * <p>Here sigma is the standard deviation of each dimension. Further iterations of Baum-Welch then move the two apart.
 * Training can therefore start from one Gaussian, and needs no random numbers.
 *
 * <p>Source: S. Young and others, The HTK Book, on the {@code MU} command of HHEd.
 */
public final class MixtureSplit {
    private static final double DEVIATIONS = 0.2;

    private MixtureSplit() {}

    /** Splits until the mixture has the given number of components, which must be at least as many as it has now. */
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
