package org.cepstra.reference;

import java.util.Arrays;
import java.util.List;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The log density of a vector under each of several Gaussian mixtures with diagonal covariance:
 *
 * <pre>
 * ln p(x) = ln sum_m exp(ln w_m - (1/2) sum_d (ln(2 pi variance_md) + (x_d - mean_md)^2 / variance_md))
 * </pre>
 */
final class MixtureDensities extends RowFunction {
    private final Gaussian[][] mixtures; // [mixture][component]

    MixtureDensities(List<GaussianMixture> given) {
        super(Contracts.dimension(given), given.size());
        mixtures = new Gaussian[given.size()][];
        for (int j = 0; j < mixtures.length; j++) {
            GaussianMixture mixture = given.get(j);
            mixtures[j] = new Gaussian[mixture.components()];
            Arrays.setAll(mixtures[j], m -> new Gaussian(mixture, m));
        }
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        for (int j = 0; j < mixtures.length; j++) {
            y[j] = LogDomain.ZERO;
            for (Gaussian gaussian : mixtures[j]) {
                y[j] = LogDomain.add(y[j], gaussian.logDensity(x));
            }
        }
    }

    private static final class Gaussian {
        private final double logPeak;
        private final float[] mean;
        private final double[] precision; // 1 / variance

        Gaussian(GaussianMixture mixture, int component) {
            logPeak = mixture.logPeak(component);
            mean = mixture.mean(component);
            float[] variance = mixture.variance(component);
            precision = new double[variance.length];
            Arrays.setAll(precision, d -> 1.0 / variance[d]);
        }

        double logDensity(double[] x) {
            double distance = 0;
            for (int d = 0; d < mean.length; d++) {
                double difference = x[d] - mean[d];
                distance += difference * difference * precision[d];
            }
            return logPeak - distance / 2;
        }
    }
}
