package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import org.cepstra.kernels.Window;

/** Computes the power spectra of frames. A tile stays in one buffer from its transposition to the FFT's last pass. */
final class PowerSpectrum extends TileKernel {
    private final Windowing windowing;
    private final RealFft fft;

    PowerSpectrum(Window window, int size) {
        super(window.length(), size / 2 + 1);
        windowing = new Windowing(window);
        fft = new RealFft(size);
    }

    @Override
    Buffer inputBuffer(Workspace workspace) {
        return workspace.work;
    }

    @Override
    int inputRoom() {
        return fft.inputs();
    }

    @Override
    void compute(float[] x, int in, float[] y, int out, Workspace workspace) {
        float[] z = workspace.work.floats(inputRoom() * LANES);
        windowing.apply(x, in, z, workspace.work.origin(), inputRoom());
        fft.power(z, workspace.work.origin(), y, out);
    }
}
