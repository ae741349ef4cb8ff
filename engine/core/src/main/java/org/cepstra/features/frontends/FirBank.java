package org.cepstra.features.frontends;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cepstra.kernels.Window;
import org.cepstra.signal.FirDesign;
import org.cepstra.signal.FrequencyScale;

/**
 * The front ends that are non-uniform banks of FIR filters. Each channel b is a band-pass filter h_b, a rectifier, and
 * a low-pass filter w that is evaluated once for each frame:
 *
 * <pre>
 * s_b(n) = sum_k h_b(k) x(n - k)
 * E(b)   = sum_n w(n) |s_b(n)| / sum_n w(n),   over the samples n of the frame
 * </pre>
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 *
 * @param defaultTaps the length of the filters up to 8 kHz; at higher rates they keep the same duration
 */
record FirBank(int defaultBands, String defaultSpacing, int defaultTaps) {
    static final FirBank OCTAVES = new FirBank(4, "log", 101);
    static final FirBank THIRD_OCTAVES = new FirBank(12, "log", 201);
    static final FirBank CRITICAL_BANDS = new FirBank(14, "bark", 201);

    void addTo(DesignBuilder design) {
        Settings settings = design.settings;
        int sameDuration = settings.millis((defaultTaps - 1) / 8.0) | 1; // odd, so that the filter has a centre tap
        int taps = settings.integer("taps", Math.max(defaultTaps, sameDuration), 3, 16_384);
        int length = FrameSettings.frames(design);
        design.frames(design.framing().widenedTo(length + taps - 1));
        int bands = settings.integer("bands", defaultBands, 1, 128);
        FrequencyScale scale = FrameSettings.spacing(settings, defaultSpacing);
        double[] edges = FrameSettings.edges(settings, scale, 200, Math.min(3200, settings.usableHertz()), bands);
        Window window = Window.kaiser(taps, settings.number("kaiser_beta", 4.864, 0, 50));
        float[][] filters = new float[bands][];
        int rate = settings.sampleRate;
        Arrays.setAll(filters, b -> FirDesign.bandPass(edges[b] / rate, edges[b + 1] / rate, window));
        design.kernel(bands * length, backend -> backend.convolution(filters, length));
        design.addFlops(2.0 * taps * bands * length);
        int[] lengths = new int[bands];
        Arrays.fill(lengths, length);
        envelopes(design, lengths);
    }

    /**
     * Adds the rectifier, the low-pass filter, which is a Hamming window, and all later stages.
     *
     * @param lengths the number of samples of each channel; a row holds the channels one after another
     */
    static void envelopes(DesignBuilder design, int[] lengths) {
        int columns = design.width();
        String kind = design.settings.word("rectifier", "full-wave", "full-wave", "half-wave", "centre-clipping");
        boolean clips = kind.equals("centre-clipping");
        float threshold = clips ? (float) design.settings.number("clip_level", 0.005, 0, 1) : 0;
        design.scalesToPeak = clips && FrameSettings.isRelative(design);
        boolean fullWave = !kind.equals("half-wave");
        design.kernel(columns, backend -> backend.rectifier(columns, threshold, fullWave));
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
        design.linearMap(lowPass);
        BandStages.finishBank(design, BandStages.Quantity.AMPLITUDE);
    }
}
