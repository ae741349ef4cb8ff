package org.cepstra.features.frontends;

import java.util.Arrays;
import org.cepstra.kernels.Window;
import org.cepstra.signal.FrequencyScale;

/**
 * The front ends {@code kaldi-mfcc} and {@code kaldi-fbank}: Kaldi's features with its defaults, except that there is
 * no dither.
 *
 * <p>The stages are those of {@link Mfcc}, but samples are on the scale of 16-bit integers, each frame loses its DC
 * offset, the window is Povey's, the cepstra are liftered, and nothing is taken relative to the utterance's peak.
 */
enum KaldiAnalysis {
    MFCC,
    FILTER_BANK;

    private static final float FLOOR = Math.ulp(1f);

    void addTo(DesignBuilder design) {
        Settings settings = design.settings;
        int length = FrameSettings.frames(design, settings.sampleRate / 40, settings.sampleRate / 100);
        design.sampleScale = 32_768;
        if (settings.flag("remove_dc", true)) {
            FrameSettings.removeMean(design);
        }
        if (!settings.flag("energy", this == MFCC)) {
            spectral(design, /* firstCepstrum= */ 0);
            design.loudnessFromFirst(this == MFCC ? 1 : design.width());
        } else {
            // The energy is that of the frame before pre-emphasis and window, and takes the place of c0.
            Window none = Window.rectangular(length);
            design.sideBySide(
                    energy -> energy.kernel(1, backend -> backend.autocorrelation(none, 1))
                            .log(FLOOR),
                    rest -> spectral(rest, /* firstCepstrum= */ 1));
            design.loudnessFromFirst(1);
        }
        Dynamics.NONE.addTo(design);
    }

    private void spectral(DesignBuilder design, int firstCepstrum) {
        Settings settings = design.settings;
        int size = FrameSettings.fftSize(design);
        design.powerSpectrum(FrameSettings.window(design, "povey", 0.97), size);
        int bands = settings.integer("bands", 23, 3, 1024);
        double[] corners = FrameSettings.edges(settings, FrequencyScale.MEL, 20, settings.sampleRate / 2.0, bands + 1);
        design.linearMap(Matrices.triangles(corners, FrequencyScale.MEL, settings.sampleRate, size))
                .log(FLOOR);
        if (this == MFCC) {
            int count = settings.integer("cepstra", Math.min(13, bands), 2, bands);
            float[][] dct = Matrices.lifteredDct(count, bands, settings.integer("lifter", 22, 0, 1000));
            design.linearMap(Arrays.copyOfRange(dct, firstCepstrum, count));
        }
    }
}
