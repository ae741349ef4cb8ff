package org.cepstra.features.frontends;

import java.util.Arrays;
import org.cepstra.kernels.Window;
import org.cepstra.signal.FrequencyScale;

/** {@code kaldi-mfcc} and {@code kaldi-fbank}: Kaldi's defaults, with no dither. */
final class KaldiAnalysis {
    private static final float FLOOR = Math.ulp(1f);

    private KaldiAnalysis() {}

    static void add(Design design, boolean cepstra) {
        Settings settings = design.settings;
        int length = FrameSettings.frames(design, settings.sampleRate / 40, settings.sampleRate / 100, 0)
                .length();
        design.sampleScale = 32_768;
        if (settings.flag("remove_dc", true)) {
            FrameSettings.removeMean(design);
        }
        if (!settings.flag("energy", cepstra)) {
            spectral(design, cepstra, 0);
            design.loudness = Matrices.of(1, cepstra ? 1 : design.width(), (_, _) -> 1)[0];
        } else {
            // The energy is that of the frame before pre-emphasis and window, and takes the place of c0.
            design.beside(
                    energy -> energy.add(1, 0, backend -> backend.autocorrelation(Window.rectangular(length), 1))
                            .log(FLOOR),
                    rest -> spectral(rest, cepstra, 1));
            design.loudness = new float[] {1};
        }
        Dynamics.add(design, 0, 2);
    }

    private static void spectral(Design design, boolean cepstra, int firstCepstrum) {
        Settings settings = design.settings;
        int size = FrameSettings.fftSize(design);
        design.spectrum(FrameSettings.window(design, "povey", 0.97), size);
        int bands = settings.integer("bands", 23, 3, 1024);
        double[] corners = FrameSettings.edges(settings, FrequencyScale.MEL, 20, settings.sampleRate / 2.0, bands + 1);
        design.map(Matrices.triangles(corners, FrequencyScale.MEL, settings.sampleRate, size))
                .log(FLOOR);
        if (cepstra) {
            int count = settings.integer("cepstra", Math.min(13, bands), 2, bands);
            design.map(Arrays.copyOfRange(
                    Matrices.dct(count, bands, settings.integer("lifter", 22, 0, 1000), 1), firstCepstrum, count));
        }
    }
}
