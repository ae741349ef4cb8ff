package org.cepstra.simd;

import static org.cepstra.simd.Species.FLOATS;
import static org.cepstra.simd.Species.LANES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.cepstra.kernels.Window;

/** Pre-emphasis, window and zero padding of a tile of frames. */
final class Windowing {
    private final float[] weights;
    private final float preEmphasis;

    Windowing(Window window) {
        weights = new float[window.length()];
        for (int n = 0; n < weights.length; n++) {
            weights[n] = window.weight(n);
        }
        preEmphasis = window.preEmphasis();
    }

    /** Writes {@code paddedLength} samples a lane to the start of z, which may be where the frames are. */
    void apply(float[] x, int in, float[] z, int paddedLength) {
        FloatVector minusA = FloatVector.broadcast(FLOATS, -preEmphasis);
        // From the end, so that each sample is read before it is overwritten.
        for (int n = weights.length - 1; n >= 0; n--) {
            FloatVector previous = FloatVector.fromArray(FLOATS, x, in + Math.max(n - 1, 0) * LANES);
            FloatVector sample = FloatVector.fromArray(FLOATS, x, in + n * LANES);
            previous.fma(minusA, sample).mul(weights[n]).intoArray(z, n * LANES);
        }
        Arrays.fill(z, weights.length * LANES, paddedLength * LANES, 0);
    }
}
