package org.cepstra.features.frontends;

import java.util.Arrays;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.signal.FirDesign;

/**
 * {@code uniform-bank}: N band-pass filters {@code w(n) exp(2 pi i k n / N)}, all from one low-pass w. The windowed
 * frame is folded modulo N and transformed once, which gives what the filters would. Neighbouring channels are summed
 * into bands.
 */
final class UniformBank {
    private UniformBank() {}

    static void add(Design design) {
        Settings settings = design.settings;
        int defaultSize = Integer.highestOneBit(settings.millis(24));
        int length = FrameSettings.frames(design, 2 * defaultSize, settings.millis(10), 0)
                .length();
        int size = Contracts.fftSize(settings.integer("fft_size", defaultSize, 2, Backend.MAX_FFT_SIZE));
        Window shape = FrameSettings.window(design, "kaiser", 0.97);
        fold(design, Window.of(FirDesign.bandPass(0, 0.5 / size, shape)).withPreEmphasis(shape.preEmphasis()), size);
        design.addFlops(length);
        int bands = settings.integer("bands", 16, 1, 1024);
        double spacing = (double) settings.sampleRate / size;
        double[] edges = FrameSettings.edges(
                settings, FrameSettings.spacing(settings, "linear"), spacing / 2, settings.sampleRate / 2.0, bands);
        design.map(Matrices.requireBins(Matrices.of(
                bands,
                size / 2 + 1,
                (b, k) -> k * spacing > edges[b] + 1e-6 && k * spacing <= edges[b + 1] + 1e-6 ? 1 : 0)));
        AfterBank.add(design, 10, 60, 0);
    }

    /** The power in the channels 0 to N/2, for a window of any length. */
    static void fold(Design design, Window window, int size) {
        design.rows(size, () -> (x, y) -> {
            FrameSettings.weigh(x, window);
            Arrays.fill(y, 0);
            for (int n = 0; n < x.length; n++) {
                y[n & size - 1] += x[n];
            }
        });
        design.spectrum(Window.rectangular(size), size);
    }
}
