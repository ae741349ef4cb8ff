package org.cepstra.features.frontends;

import org.cepstra.signal.FrequencyScale;

/**
 * {@code eih}: Ghitza's ensemble interval histogram. A row is the middle of a frame, one shift long, after the filters'
 * memory.
 */
final class EihAnalysis {
    private EihAnalysis() {}

    static void add(Design design) {
        Settings settings = design.settings;
        int rate = settings.sampleRate;
        int shift = settings.samples("frame_shift", settings.millis(10), 1);
        int taps = settings.integer("taps", Math.max(shift + 1, settings.millis(24)), shift + 1, 16_384);
        design.frames(new Framing(3 * shift, shift, taps - 1 + shift, taps - 1 - shift, false));
        int channels = settings.integer("channels", 165, 2, 1024);
        double[] centres = FrameSettings.edges(
                settings, FrequencyScale.LOG, 150, Math.min(7000, FrameSettings.usableHertz(settings)), channels - 1);
        double top = settings.number("top_level_decibels", -12, -200, 20);
        double step = settings.number("level_step_decibels", 8, 0.1, 100);
        int count = settings.integer("levels", 7, 1, 32);
        float[] levels = Matrices.of(1, count, (_, i) -> Math.pow(10, (top - step * (count - 1 - i)) / 20))[0];
        design.scalesToPeak = FrameSettings.isRelative(design);
        int bins = settings.integer("bands", 32, 1, 1024);
        double[] edges = FrameSettings.spacing(settings, "mel")
                .edges(centres[0] * 2 / 3, Math.min(rate / 2.0, centres[channels - 1] * 1.05), bins);
        // A detector forgets a crossing once the interval since then is too long for the lowest bin.
        design.add(
                bins,
                2 + (int) (IntervalHistogram.longestInterval(edges, rate) / shift),
                backend -> new IntervalHistogram(
                        backend.convolution(CochlearFilters.design(centres, rate, taps, backend), shift),
                        shift,
                        levels,
                        edges,
                        rate));
        design.addFlops(2.0 * taps * channels * shift);
        design.utterances(1, (values, from, to, columns) -> AfterBank.smoothInTime(values, from, to, columns, 1));
        // Counts already grow with the logarithm of the level, so they get no second one.
        int cepstra = settings.integer("cepstra", Math.min(13, bins), 0, bins);
        if (cepstra > 0) {
            design.map(Matrices.dct(cepstra, bins, 0, 1));
        }
        design.loudness = Matrices.of(1, cepstra > 0 ? 1 : bins, (_, _) -> 1)[0];
        Dynamics.add(design, 2, 3);
    }
}
