package org.cepstra.kernels;

import java.io.Serializable;
import org.cepstra.kernels.contracts.Contracts;

/**
 * An immutable mixture of Gaussians with diagonal covariance: {@code p(x) = sum_m w_m prod_d N(x_d; mean_md,
 * variance_md)}. The weights need not add up to one, so a single {@linkplain #component component} is a mixture too.
 */
public final class GaussianMixture implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Below this, the reciprocal of a variance comes near the end of the float range. */
    public static final float MIN_VARIANCE = 1e-30f;

    private final float[] weights;
    private final float[][] means;
    private final float[][] variances;

    /** Copies the weights [component], and the means and variances [component][dimension]. */
    public GaussianMixture(float[] weights, float[][] means, float[][] variances) {
        if (Contracts.matrix("means", means) != Contracts.matrix("variances", variances)
                || means.length != weights.length
                || variances.length != weights.length) {
            throw new IllegalArgumentException("a mixture needs a mean and a variance of one size for each weight");
        }
        this.weights = weights.clone();
        this.means = new float[weights.length][];
        this.variances = new float[weights.length][];
        for (int m = 0; m < weights.length; m++) {
            if (!(weights[m] >= 0 && Float.isFinite(weights[m]))) {
                throw new IllegalArgumentException("a mixture weight must be finite and not negative: " + weights[m]);
            }
            for (float variance : variances[m]) {
                if (variance < MIN_VARIANCE) {
                    throw new IllegalArgumentException("a variance must be at least 1e-30, not " + variance);
                }
            }
            this.means[m] = means[m].clone();
            this.variances[m] = variances[m].clone();
        }
    }

    /** One Gaussian. */
    public static GaussianMixture of(float[] mean, float[] variance) {
        return new GaussianMixture(new float[] {1}, new float[][] {mean}, new float[][] {variance});
    }

    public int components() {
        return weights.length;
    }

    public int dimension() {
        return means[0].length;
    }

    public float weight(int component) {
        return weights[component];
    }

    /** A copy of a component's mean. */
    public float[] mean(int component) {
        return means[component].clone();
    }

    /** A copy of a component's variances. */
    public float[] variance(int component) {
        return variances[component].clone();
    }

    /** One component alone, with the weight that it has here. */
    public GaussianMixture component(int m) {
        return new GaussianMixture(new float[] {weights[m]}, new float[][] {means[m]}, new float[][] {variances[m]});
    }

    /** A weighted component's log density at its mean: {@code ln w - (1/2) sum_d ln(2 pi variance_d)}. */
    public double logPeak(int component) {
        double sum = 0;
        for (float variance : variances[component]) {
            sum += Math.log(2 * Math.PI * variance);
        }
        return Math.log(weights[component]) - sum / 2;
    }
}
