package org.cepstra.features.frontends;

import org.cepstra.signal.FrequencyScale;

/** {@code mfcc} and {@code fbank}: triangles over the power spectrum. */
final class MelAnalysis {
    private MelAnalysis() {}

    static void add(Design design, int cepstra) {
        Settings settings = design.settings;
        FrameSettings.frames(design, 0);
        int size = FrameSettings.fftSize(design);
        design.spectrum(FrameSettings.window(design, "hamming", 0.97), size);
        int bands = settings.integer("bands", 23, 1, 1024);
        FrequencyScale scale = FrameSettings.spacing(settings, "mel");
        double[] corners = FrameSettings.edges(settings, scale, 64, FrameSettings.usableHertz(settings), bands + 1);
        design.map(Matrices.triangles(corners, scale, settings.sampleRate, size));
        AfterBank.add(design, 10, 60, cepstra);
    }
}
