package org.cepstra.bench;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Measures one core's peak single-precision GFLOP/s, with twelve independent chains of fused multiply-adds. */
final class FmaPeak {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int CHAINS = 12;
    private static final int STEPS = 20_000;
    private static final long NANOS = 2_000_000_000;

    private FmaPeak() {}

    static double gigaflops() {
        float[] state = Data.noise(CHAINS * FLOATS.length());
        long best = Long.MAX_VALUE;
        for (long start = System.nanoTime(); System.nanoTime() - start < NANOS; ) {
            long before = System.nanoTime();
            spin(state);
            best = Math.min(best, System.nanoTime() - before);
        }
        return 2.0 * CHAINS * FLOATS.length() * STEPS / best;
    }

    private static void spin(float[] state) {
        int n = FLOATS.length();
        FloatVector half = FloatVector.broadcast(FLOATS, 0.5f);
        FloatVector v0 = FloatVector.fromArray(FLOATS, state, 0);
        FloatVector v1 = FloatVector.fromArray(FLOATS, state, n);
        FloatVector v2 = FloatVector.fromArray(FLOATS, state, 2 * n);
        FloatVector v3 = FloatVector.fromArray(FLOATS, state, 3 * n);
        FloatVector v4 = FloatVector.fromArray(FLOATS, state, 4 * n);
        FloatVector v5 = FloatVector.fromArray(FLOATS, state, 5 * n);
        FloatVector v6 = FloatVector.fromArray(FLOATS, state, 6 * n);
        FloatVector v7 = FloatVector.fromArray(FLOATS, state, 7 * n);
        FloatVector v8 = FloatVector.fromArray(FLOATS, state, 8 * n);
        FloatVector v9 = FloatVector.fromArray(FLOATS, state, 9 * n);
        FloatVector v10 = FloatVector.fromArray(FLOATS, state, 10 * n);
        FloatVector v11 = FloatVector.fromArray(FLOATS, state, 11 * n);
        for (int step = 0; step < STEPS; step++) {
            v0 = v0.fma(half, half);
            v1 = v1.fma(half, half);
            v2 = v2.fma(half, half);
            v3 = v3.fma(half, half);
            v4 = v4.fma(half, half);
            v5 = v5.fma(half, half);
            v6 = v6.fma(half, half);
            v7 = v7.fma(half, half);
            v8 = v8.fma(half, half);
            v9 = v9.fma(half, half);
            v10 = v10.fma(half, half);
            v11 = v11.fma(half, half);
        }
        v0.intoArray(state, 0);
        v1.intoArray(state, n);
        v2.intoArray(state, 2 * n);
        v3.intoArray(state, 3 * n);
        v4.intoArray(state, 4 * n);
        v5.intoArray(state, 5 * n);
        v6.intoArray(state, 6 * n);
        v7.intoArray(state, 7 * n);
        v8.intoArray(state, 8 * n);
        v9.intoArray(state, 9 * n);
        v10.intoArray(state, 10 * n);
        v11.intoArray(state, 11 * n);
    }
}
