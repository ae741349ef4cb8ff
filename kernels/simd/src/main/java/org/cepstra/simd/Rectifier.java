package org.cepstra.simd;

import static org.cepstra.simd.Species.FLOATS;
import static org.cepstra.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** What each value has beyond a threshold. */
final class Rectifier extends TileKernel {
    private final float threshold;

    /** Clears the sign bit, or keeps it. */
    private final int mask;

    Rectifier(int columns, float threshold, boolean fullWave) {
        super(columns, columns);
        this.threshold = threshold;
        mask = fullWave ? Integer.MAX_VALUE : -1;
    }

    /** A negative float is a negative integer too. */
    @Override
    void compute(float[] x, int in, float[] y, int out, Workspace workspace) {
        for (int i = 0; i < inputs() * LANES; i += LANES) {
            FloatVector.fromArray(FLOATS, x, in + i)
                    .reinterpretAsInts()
                    .and(mask)
                    .reinterpretAsFloats()
                    .sub(threshold)
                    .reinterpretAsInts()
                    .max(0)
                    .reinterpretAsFloats()
                    .intoArray(y, out + i);
        }
    }
}
