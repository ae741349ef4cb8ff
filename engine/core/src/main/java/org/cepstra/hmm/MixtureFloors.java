package org.cepstra.hmm;

import java.io.Serializable;
import java.util.Arrays;
import org.cepstra.kernels.GaussianMixture;

/**
 * Lower limits for re-estimating a Gaussian mixture. Without them a component can collapse onto a few frames, where its
 * variance tends to zero and its density to infinity.
 */
public final class MixtureFloors implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The lowest variance floor. It is needed for a dimension that is constant in all the data. */
    private static final float LEAST_VARIANCE = 1e-6f;

    private static final double LEAST_WEIGHT = 1e-4;
    private static final double LEAST_FRAMES = 0.5;

    /** The least variance of each dimension. */
    final float[] variances;

    /** The least weight of a component. */
    final double weight;

    /** A component's mean and variance are re-estimated only if its occupancy is more than this many frames. */
    final double frames;

    private MixtureFloors(float[] variances, double weight, double frames) {
        this.variances = variances;
        this.weight = weight;
        this.frames = frames;
    }

    /** Returns floors that leave the maximum-likelihood estimate alone, except that no variance falls below 1e-6. */
    public static MixtureFloors minimal(int dimension) {
        float[] variances = new float[dimension];
        Arrays.fill(variances, LEAST_VARIANCE);
        return new MixtureFloors(variances, 0, 0);
    }

    /**
     * Returns floors that are scaled to the data. They also keep every component's weight at 1e-4 or more.
     *
     * @param allData a single Gaussian fitted to all the training frames
     * @param fraction no variance falls below this fraction of that Gaussian's variance in the same dimension
     */
    public static MixtureFloors relativeTo(GaussianMixture allData, double fraction) {
        float[] variances = allData.variance(0);
        for (int d = 0; d < variances.length; d++) {
            variances[d] = Math.max((float) (fraction * variances[d]), LEAST_VARIANCE);
        }
        return new MixtureFloors(variances, LEAST_WEIGHT, LEAST_FRAMES);
    }
}
