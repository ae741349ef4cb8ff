package org.cepstra.features.frontends;

import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.signal.FrequencyScale;

/** {@code librosa-mfcc}: the defaults of librosa 0.9's {@code feature.mfcc}. */
final class LibrosaAnalysis {
    private static final double DECIBELS_PER_NAT = 10 / Math.log(10);

    private LibrosaAnalysis() {}

    static void add(Design design) {
        Settings settings = design.settings;
        int size = Contracts.fftSize(settings.integer("fft_size", 2048, 2, Backend.MAX_FFT_SIZE));
        int length = settings.samples("frame_length", size, 2);
        // librosa centres a shorter window in the FFT's frame, and that frame on the time.
        design.frames(new Framing(
                size, settings.samples("frame_shift", 512, 1), length, size / 2 - (size - length) / 2, true));
        Window periodic = Window.hann(length + 1);
        design.spectrum(Window.of(Matrices.of(1, length, (_, n) -> periodic.weight(n))[0]), size);
        int bands = settings.integer("bands", 128, 1, 1024);
        double[] corners =
                FrameSettings.edges(settings, FrequencyScale.SLANEY, 0, settings.sampleRate / 2.0, bands + 1);
        float[][] triangles = Matrices.triangles(corners, FrequencyScale.LINEAR, settings.sampleRate, size);
        design.map(Matrices.of(bands, size / 2 + 1, (b, k) -> triangles[b][k] * 2 / (corners[b + 2] - corners[b])))
                .log(1e-10f);
        double threshold = settings.number("threshold_decibels", 80, 0, 300);
        if (threshold > 0) {
            AfterBank.threshold(design, bands, threshold / DECIBELS_PER_NAT);
        }
        design.map(
                Matrices.dct(settings.integer("cepstra", Math.min(20, bands), 1, bands), bands, 0, DECIBELS_PER_NAT));
        design.loudness = new float[] {1};
        Dynamics.add(design, 0, 4);
    }
}
