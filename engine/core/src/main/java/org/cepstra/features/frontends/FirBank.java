package org.cepstra.features.frontends;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cepstra.kernels.Window;
import org.cepstra.signal.FirDesign;

/**
 * The non-uniform banks. Each channel is a band-pass filter, a rectifier, and a low-pass that is evaluated once a
 * frame.
 */
final class FirBank {
    private FirBank() {}

    /** The default taps are for 8 kHz and below, and grow with the rate. */
    static void add(Design design, int defaultBands, String spacing, int defaultTaps) {
        Settings settings = design.settings;
        int taps = settings.integer(
                "taps", Math.max(defaultTaps, settings.millis((defaultTaps - 1) / 8.0) | 1), 3, 16_384);
        int length = FrameSettings.frames(design, taps - 1).length();
        int bands = settings.integer("bands", defaultBands, 1, 128);
        double[] edges = FrameSettings.edges(
                settings,
                FrameSettings.spacing(settings, spacing),
                200,
                Math.min(3200, FrameSettings.usableHertz(settings)),
                bands);
        Window window = Window.kaiser(taps, settings.number("kaiser_beta", 4.864, 0, 50));
        float[][] filters = new float[bands][];
        Arrays.setAll(
                filters,
                b -> FirDesign.bandPass(edges[b] / settings.sampleRate, edges[b + 1] / settings.sampleRate, window));
        design.add(bands * length, 0, backend -> backend.convolution(filters, length));
        design.addFlops(2.0 * taps * bands * length);
        int[] lengths = new int[bands];
        Arrays.fill(lengths, length);
        envelopes(design, lengths);
    }

    /** From a row that holds each channel's samples in turn. The low-pass is a Hamming window over them. */
    static void envelopes(Design design, int[] lengths) {
        int columns = design.width();
        String kind = design.settings.word("rectifier", "full-wave", "full-wave", "half-wave", "centre-clipping");
        boolean clips = kind.equals("centre-clipping");
        float threshold = clips ? (float) design.settings.number("clip_level", 0.005, 0, 1) : 0;
        design.scalesToPeak = clips && FrameSettings.isRelative(design);
        design.add(columns, 0, backend -> backend.rectifier(columns, threshold, !kind.equals("half-wave")));
        float[][] lowPass = new float[lengths.length][columns];
        int first = 0;
        for (int b = 0; b < lengths.length; b++) {
            Window window = Window.hamming(lengths[b]);
            double sum =
                    IntStream.range(0, lengths[b]).mapToDouble(window::weight).sum();
            for (int n = 0; n < lengths[b]; n++) {
                lowPass[b][first + n] = (float) (window.weight(n) / sum);
            }
            first += lengths[b];
        }
        design.map(lowPass);
        AfterBank.add(design, 20, 60, 0);
    }
}
