package org.cepstra.kernels;

import java.io.Serializable;
import org.cepstra.kernels.contracts.Contracts;

/**
 * An immutable mixture of Gaussians with diagonal covariance: {@code p(x) = sum_m w_m prod_d N(x_d; mean_md,
 * variance_md)}. The weights need not add up to one, so a single {@linkplain #component component} is a mixture too.
 */
public final class GaussianMixture implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The least variance allowed. The reciprocal of a smaller one would come close to overflowing a float. */
    public static final float MIN_VARIANCE = 1e-30f;

    private final float[] weights;
    private final float[][] means;
    private final float[][] variances;

    /**
     * Creates a mixture from copies of the arrays, whose values must all be finite.
     *
     * @param weights the weights, as [component], none of them negative
     * @param means the means, as [component][dimension]
     * @param variances the variances, as [component][dimension], each at least {@link #MIN_VARIANCE}
     */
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

    /** Returns a single Gaussian of weight 1. Both arrays have the shape [dimension]. */
    public static GaussianMixture of(float[] mean, float[] variance) {
        return new GaussianMixture(new float[] {1}, new float[][] {mean}, new float[][] {variance});
    }

    /** Returns the number of Gaussians in the mixture. */
    public int components() {
        return weights.length;
    }

    /** Returns the number of values in the vectors that the mixture models. */
    public int dimension() {
        return means[0].length;
    }

    /** Returns a component's weight, as a probability and not its log. */
    public float weight(int component) {
        return weights[component];
    }

    /** Returns a copy of a component's mean, as [dimension]. */
    public float[] mean(int component) {
        return means[component].clone();
    }

    /** Returns a copy of a component's variances, as [dimension]. */
    public float[] variance(int component) {
        return variances[component].clone();
    }

    /** Returns component m as a mixture of its own. The component keeps the weight that it has here. */
    public GaussianMixture component(int m) {
        return new GaussianMixture(new float[] {weights[m]}, new float[][] {means[m]}, new float[][] {variances[m]});
    }

    /** Returns a weighted component's log density at its mean: {@code ln w - (1/2) sum_d ln(2 pi variance_d)}. */
    public double logPeak(int component) {
        double sum = 0;
        for (float variance : variances[component]) {
            sum += Math.log(2 * Math.PI * variance);
        }
        return Math.log(weights[component]) - sum / 2;
    }
}
