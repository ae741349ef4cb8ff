package org.cepstra.features.frontends;

import org.cepstra.kernels.RowKernel;
import org.cepstra.signal.FrequencyScale;

/**
 * The front end {@code eih}: the ensemble interval histogram, a model of how the auditory nerve codes a spectrum in the
 * timing of its firing.
 *
 * <ol>
 * <li>{@link CochlearFilters} split the signal into 165 channels, spaced logarithmically.
 * <li>Each channel feeds 7 level-crossing detectors, whose levels are spaced logarithmically too.
 * <li>{@link IntervalHistogram} takes each interval between two crossings as a period, and counts its frequency.
 * <li>The histograms are smoothed over three frames, and a DCT turns them into cepstra.
 * </ol>
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3, which describes Ghitza's model.
 */
final class EihAnalysis {
    private EihAnalysis() {}

    static void addTo(DesignBuilder design) {
        Settings settings = design.settings;
        int rate = settings.sampleRate;
        int shift = settings.samples("frame_shift", settings.millis(10), 1);
        int taps = settings.integer("taps", Math.max(shift + 1, settings.millis(24)), shift + 1, 16_384);
        // A frame is three shifts long. Its row holds only the middle shift, after the taps - 1 samples that the
        // filters need.
        design.frames(Framing.of(3 * shift, shift).withSpan(taps - 1 + shift, taps - 1 - shift));
        int channels = settings.integer("channels", 165, 2, 1024);
        double highHertz = Math.min(7000, settings.usableHertz());
        double[] centres = FrameSettings.edges(settings, FrequencyScale.LOG, 150, highHertz, channels - 1);
        double top = settings.number("top_level_decibels", -12, -200, 20);
        double step = settings.number("level_step_decibels", 8, 0.1, 100);
        int count = settings.integer("levels", 7, 1, 32);
        float[] levels = Matrices.of(1, count, (_, i) -> Math.pow(10, (top - step * (count - 1 - i)) / 20))[0];
        design.scalesToPeak = FrameSettings.isRelative(design);
        int bins = settings.integer("bands", 32, 1, 1024);
        double[] edges = FrameSettings.spacing(settings, "mel")
                .edges(centres[0] * 2 / 3, Math.min(rate / 2.0, centres[channels - 1] * 1.05), bins);
        // A crossing matters only until the interval since then is too long for the lowest bin.
        int reach = 2 + (int) (IntervalHistogram.longestInterval(edges, rate) / shift);
        design.add(bins, new Stage.Local(reach, backend -> {
            RowKernel filters = backend.convolution(CochlearFilters.design(centres, rate, taps, backend), shift);
            return new IntervalHistogram(filters, shift, levels, edges, rate);
        }));
        design.addFlops(2.0 * taps * channels * shift);
        BandStages.smoothInTime(design, 1);
        // No logarithm is taken, because the spacing of the levels already makes the counts logarithmic.
        int cepstra = settings.integer("cepstra", Math.min(13, bins), 0, bins);
        if (cepstra > 0) {
            design.linearMap(Matrices.of(cepstra, bins, (k, n) -> Matrices.dct(k, n, bins)));
        }
        design.loudnessFromFirst(cepstra > 0 ? 1 : bins);
        Dynamics.DOUBLE_DELTAS.addTo(design);
    }
}
