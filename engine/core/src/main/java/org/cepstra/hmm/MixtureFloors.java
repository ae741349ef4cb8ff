package org.cepstra.hmm;

import java.io.Serializable;
import java.util.Arrays;
import org.cepstra.kernels.GaussianMixture;

/** Limits that keep a Gaussian from collapsing onto a few frames, where its density would grow without bound. */
public final class MixtureFloors implements Serializable {
    private static final long serialVersionUID = 1L;

    /** For a dimension that is constant in all the data, and so has no scale of its own. */
    private static final float LEAST_VARIANCE = 1e-6f;

    private final float[] variances;
    private final double weight;
    private final double frames;

    private MixtureFloors(float[] variances, double weight, double frames) {
        this.variances = variances;
        this.weight = weight;
        this.frames = frames;
    }

    /** Plain maximum likelihood, but for variances that would be next to zero. */
    public static MixtureFloors minimal(int dimension) {
        float[] variances = new float[dimension];
        Arrays.fill(variances, LEAST_VARIANCE);
        return new MixtureFloors(variances, 0, 0);
    }

    /** No variance falls below a fraction of that of all the data, and no component dies. */
    public static MixtureFloors relativeTo(GaussianMixture allData, double fraction) {
        float[] variances = allData.variance(0);
        for (int d = 0; d < variances.length; d++) {
            variances[d] = Math.max((float) (fraction * variances[d]), LEAST_VARIANCE);
        }
        return new MixtureFloors(variances, 1e-4, 0.5);
    }

    float variance(int d) {
        return variances[d];
    }

    double weight() {
        return weight;
    }

    /** A component is re-estimated only from more frames than this. */
    double frames() {
        return frames;
    }
}
