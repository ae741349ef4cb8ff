package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

/** The complex FFT and its inverse, one transform in each lane. */
final class ComplexFft extends TileKernel {
    private final Butterflies butterflies;
    private final boolean inverse;

    ComplexFft(int size, boolean inverse) {
        super(2 * size, 2 * size);
        butterflies = new Butterflies(size);
        this.inverse = inverse;
    }

    @Override
    void compute(float[] x, int in, float[] y, int out, Workspace workspace) {
        float[] z = workspace.work.floats(inputs() * LANES);
        butterflies.transform(x, in, z, workspace.work.origin());
        butterflies.unscramble(z, workspace.work.origin(), inverse, y, out);
    }
}
