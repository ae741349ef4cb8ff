package org.cepstra.features.frontends;

import java.util.Arrays;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.signal.FirDesign;
import org.cepstra.signal.FrequencyScale;

/**
 * The front end {@code uniform-bank}: N equally spaced band-pass filters, computed by one FFT.
 *
 * <p>Every channel k is the same low-pass filter w, shifted up in frequency. The window w may be longer than N, because
 * the exponential repeats every N samples, so the windowed frame can be folded before the transform:
 *
 * <pre>
 * u(n) = sum_r w(n + r N) x(n + r N)
 * X(k) = sum_n u(n) exp(-2 pi i k n / N),   for n from 0 to N - 1
 * </pre>
 *
 * <p>The powers of neighbouring channels are then summed into bands.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 */
final class UniformBank {
    private UniformBank() {}

    static void addTo(DesignBuilder design) {
        Settings settings = design.settings;
        int defaultSize = Integer.highestOneBit(settings.millis(24));
        int length = FrameSettings.frames(design, 2 * defaultSize, settings.millis(10));
        int size = Contracts.fftSize(settings.integer("fft_size", defaultSize, 2, Backend.MAX_FFT_SIZE));
        Window shape = FrameSettings.window(design, "kaiser", 0.97);
        fold(design, Window.of(FirDesign.bandPass(0, 0.5 / size, shape)).withPreEmphasis(shape.preEmphasis()), size);
        design.addFlops(length);
        int bands = settings.integer("bands", 16, 1, 1024);
        double spacing = (double) settings.sampleRate / size;
        FrequencyScale scale = FrameSettings.spacing(settings, "linear");
        double[] edges = FrameSettings.edges(settings, scale, spacing / 2, settings.sampleRate / 2.0, bands);
        Matrices.Entry inBand = (b, k) -> k * spacing > edges[b] + 1e-6 && k * spacing <= edges[b + 1] + 1e-6 ? 1 : 0;
        design.linearMap(Matrices.requireBins(Matrices.of(bands, size / 2 + 1, inBand)));
        BandStages.finishBank(design, BandStages.Quantity.POWER);
    }

    /** Adds the folding and the FFT, which give the power in the channels 0 to N/2 for a window of any length. */
    static void fold(DesignBuilder design, Window window, int size) {
        design.function(size, () -> (x, y) -> {
            FrameSettings.applyWindow(x, window);
            Arrays.fill(y, 0);
            for (int n = 0; n < x.length; n++) {
                y[n & size - 1] += x[n];
            }
        });
        design.powerSpectrum(Window.rectangular(size), size);
    }
}
