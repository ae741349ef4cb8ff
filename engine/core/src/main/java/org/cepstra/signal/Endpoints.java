package org.cepstra.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;

/**
 * Finds speech by two energy thresholds over the noise floor, after Rabiner and Sambur. Speech starts with 3 frames
 * above the high one and ends with 5 below the low one. It is then widened over a weak fricative, which shows in the
 * zero-crossing rate, and by a margin.
 */
public final class Endpoints {
    static final double FRAME_SECONDS = 0.01;
    private static final double RUMBLE_HERTZ = 300;
    static final int HIGH_FRAMES = 3;
    static final int LOW_FRAMES = 5;

    /**
     * The low threshold lies this share of the way from the floor to the peak, in decibels, but no nearer than the
     * next.
     */
    private static final double LOW_SHARE = 0.2;

    private static final double LEAST_LOW_DECIBELS = 4;

    /** The high threshold, above the low one. */
    static final double HIGH_DECIBELS = 6;

    /** However clean a recording is, its floor counts as no further than this below its peak. */
    private static final double MOST_RANGE_DECIBELS = 55;

    /** The floor is the quietest stretch of {@link #LOW_FRAMES} within this many frames. */
    static final int FLOOR_FRAMES = 150;

    private static final int MOST_FRICATIVE_FRAMES = 25;
    private static final int MARGIN_FRAMES = 5;

    /** Or a short word might have too few frames for its model. */
    private static final double SHORTEST_TRIM_SECONDS = 0.2;

    private final int frameLength;
    private final double[] decibels;
    private final double[] crossings; // for each sample
    private final double[] low;
    private final double fricativeCrossings;

    /** The samples from {@code start} to before {@code end}. */
    public record Span(int start, int end) {}

    private Endpoints(Audio audio) {
        frameLength = (int) Math.round(FRAME_SECONDS * audio.sampleRate());
        decibels = new double[audio.samples().length / frameLength];
        crossings = new double[decibels.length];
        float[] filtered = withoutRumble(audio);
        for (int t = 0; t < decibels.length; t++) {
            measure(filtered, t);
        }
        double peak = DoubleStream.of(decibels).max().orElse(0);
        low = DoubleStream.of(noiseFloor())
                .map(floor -> lowThreshold(floor, peak))
                .toArray();
        double[] quiet = IntStream.range(0, low.length)
                .filter(t -> !isAbove(t, 0))
                .mapToDouble(t -> crossings[t])
                .sorted()
                .toArray();
        // 2,500 crossings a second, and clearly more than in the background.
        fricativeCrossings =
                Math.max(2500.0 / audio.sampleRate(), quiet.length == 0 ? 0 : quiet[quiet.length / 2] + 0.15);
    }

    /** The stretches of speech, in order. There are none in silence, or in a steady noise or tone. */
    public static List<Span> find(Audio audio) {
        return new Endpoints(audio).spans(audio.samples().length);
    }

    /**
     * From the start of the first speech to the end of the last, and at least 0.2 s; the whole recording if none is
     * found.
     */
    public static Audio trim(Audio audio) {
        List<Span> spans = find(audio);
        if (spans.isEmpty()) {
            return audio;
        }
        int length = audio.samples().length;
        int kept = Math.min(length, Math.max(spans.getLast().end - spans.getFirst().start, (int)
                (SHORTEST_TRIM_SECONDS * audio.sampleRate())));
        int start = Math.clamp((spans.getFirst().start + spans.getLast().end - kept) / 2, 0, length - kept);
        return new Audio(Arrays.copyOfRange(audio.samples(), start, start + kept), audio.sampleRate());
    }

    /**
     * Whether its level never moves, as in silence, a hum or a hiss. A word that is cut so close that {@link #find} has
     * no floor to find it by is still not steady.
     */
    public static boolean isSteady(Audio audio) {
        double[] levels = new Endpoints(audio).decibels;
        DoubleSummaryStatistics range = IntStream.rangeClosed(0, levels.length - HIGH_FRAMES)
                .mapToDouble(
                        t -> Arrays.stream(levels, t, t + HIGH_FRAMES).average().orElseThrow())
                .summaryStatistics();
        return range.getCount() > 1 && range.getMax() - range.getMin() < LEAST_LOW_DECIBELS;
    }

    /** A room's lowest frequencies swell and fade from frame to frame, and would pass for speech. */
    private static float[] withoutRumble(Audio audio) {
        float[] x = audio.samples();
        float[] y = new float[x.length];
        float pole = rumblePole(audio.sampleRate());
        for (int n = 1; n < x.length; n++) {
            y[n] = highPass(x[n], x[n - 1], y[n - 1], pole);
        }
        return y;
    }

    static float rumblePole(int sampleRate) {
        return (float) Math.exp(-2 * Math.PI * RUMBLE_HERTZ / sampleRate);
    }

    static float highPass(float input, float lastInput, float lastOutput, float pole) {
        float value = input - lastInput + pole * lastOutput;
        return Math.abs(value) < 1e-20f ? 0 : value; // or its decay ends in slow subnormal numbers
    }

    /** In decibels, as its arguments are. */
    static double lowThreshold(double noise, double peak) {
        double floor = Math.max(noise, peak - MOST_RANGE_DECIBELS);
        return floor + Math.max(LEAST_LOW_DECIBELS, LOW_SHARE * (peak - floor));
    }

    private void measure(float[] samples, int t) {
        int first = t * frameLength;
        double energy = 1e-20;
        for (int n = first; n < first + frameLength; n++) {
            energy += (double) samples[n] * samples[n];
            crossings[t] += n > first && (samples[n] > 0) != (samples[n - 1] > 0) ? 1.0 / frameLength : 0;
        }
        decibels[t] = 10 * Math.log10(energy);
    }

    /** The greater of the floors before and after a frame, so that it follows a change of background at once. */
    private double[] noiseFloor() {
        int count = decibels.length;

        // A clip that is cut close to its word has no quiet but its very ends.
        int stretch = count < FLOOR_FRAMES / 2 ? 2 : LOW_FRAMES;
        double[] smooth = new double[count];
        Arrays.setAll(
                smooth,
                t -> Arrays.stream(decibels, Math.max(0, t + 1 - stretch), Math.min(count, Math.max(stretch, t + 1)))
                        .average()
                        .orElseThrow());
        double[] from = new double[Math.max(1, count - FLOOR_FRAMES + 1)];
        Arrays.setAll(
                from,
                t -> Arrays.stream(smooth, t, Math.min(count, t + FLOOR_FRAMES))
                        .min()
                        .orElse(0));
        double[] result = new double[count];
        Arrays.setAll(
                result, t -> Math.max(from[Math.max(0, t - FLOOR_FRAMES + 1)], from[Math.min(t, from.length - 1)]));
        return result;
    }

    private boolean isAbove(int t, double margin) {
        return decibels[t] > low[t] + margin;
    }

    private List<Span> spans(int samples) {
        List<Span> spans = new ArrayList<>();
        int high = 0;
        for (int t = 0; t < decibels.length; t++) {
            high = isAbove(t, HIGH_DECIBELS) ? high + 1 : 0;
            if (high == HIGH_FRAMES) {
                int first = edge(t, -1);
                t = edge(t, 1);
                high = 0;
                int start = Math.max(0, (first - MARGIN_FRAMES) * frameLength);
                if (!spans.isEmpty() && start <= spans.getLast().end) {
                    start = Math.min(start, spans.removeLast().start);
                }
                spans.add(new Span(start, (int) Math.min(samples, (t + 1L + MARGIN_FRAMES) * frameLength)));
            }
        }
        return List.copyOf(spans);
    }

    /** The last frame of speech in one direction from a frame of it. */
    private int edge(int inside, int direction) {
        int edge = inside;
        for (int t = inside; t >= 0 && t < decibels.length && Math.abs(t - edge) <= LOW_FRAMES; t += direction) {
            edge = isAbove(t, 0) ? t : edge;
        }
        int hissing = 0;
        for (int t = edge + direction;
                t >= 0 && t < decibels.length && hissing < MOST_FRICATIVE_FRAMES && crossings[t] > fricativeCrossings;
                t += direction) {
            hissing++;
        }
        return edge + (hissing >= HIGH_FRAMES ? direction * hissing : 0);
    }
}
