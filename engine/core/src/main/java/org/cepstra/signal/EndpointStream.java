package org.cepstra.signal;

import java.time.Duration;
import org.cepstra.codec.Limits;

/**
 * Finds speech in a signal that comes in chunks, by the thresholds of {@link Endpoints} over a noise floor that it
 * follows. Where the chunks are cut makes no difference, and its memory is constant. For one thread.
 */
public final class EndpointStream {
    private static final int HISTORY = Endpoints.FLOOR_FRAMES;

    /** Kept on either side, for a weak fricative and for the recogniser's model of silence. */
    private static final int MARGIN_FRAMES = 10;

    private final int frameLength;
    private final float pole;
    private final long pauseFrames;
    private final long longestFrames;
    private final Events events;

    /** Of the latest frames, by their number modulo {@link #HISTORY}. */
    private final double[] decibels = new double[HISTORY];

    private long frames;
    private long samples;
    private double energy;
    private float lastInput;
    private float lastOutput;

    /** No speech may begin before this frame. */
    private long free;

    /** The first frame of the speech under way; -1 if there is none. */
    private long start = -1;

    private long lastLoud;
    private double peak;

    /** Hears of speech. Positions count samples from the start of the stream. */
    public interface Events {
        /** Speech has begun there, which may be as much as {@link #LOOKBACK_SECONDS} ago. */
        void started(long start);

        /** It has ended before {@code end}. */
        void ended(long start, long end);
    }

    /** A word at the very start of a stream shows only once there is quiet to compare it with. */
    public static final double LOOKBACK_SECONDS = (HISTORY + MARGIN_FRAMES + 1) * Endpoints.FRAME_SECONDS;

    /**
     * Starts on a stream.
     *
     * @param pause the quiet that ends speech
     * @param longest speech is cut off after this long
     * @throws IllegalArgumentException if the rate is out of range, or a time is under 50 ms
     */
    public EndpointStream(int sampleRate, Duration pause, Duration longest, Events events) {
        Limits.checkRate(sampleRate);
        frameLength = (int) Math.round(Endpoints.FRAME_SECONDS * sampleRate);
        pole = Endpoints.rumblePole(sampleRate);
        pauseFrames = pause.toMillis() / 10;
        longestFrames = longest.toMillis() / 10;
        if (Math.min(pauseFrames, longestFrames) < Endpoints.LOW_FRAMES) {
            throw new IllegalArgumentException("a pause, and the longest speech, must last at least 50 ms");
        }
        this.events = events;
    }

    /** Takes some more samples, and tells of what they settle. */
    public void accept(float[] chunk, int from, int count) {
        for (int n = from; n < from + count; n++) {
            lastOutput = samples == 0 ? 0 : Endpoints.highPass(chunk[n], lastInput, lastOutput, pole);
            lastInput = chunk[n];
            energy += (double) lastOutput * lastOutput;
            if (++samples % frameLength == 0) {
                decibels[(int) (frames++ % HISTORY)] = 10 * Math.log10(energy + 1e-20);
                energy = 0;
                if (start < 0) {
                    lookForSpeech();
                } else {
                    followSpeech();
                }
            }
        }
    }

    /** Ends any speech that is under way. */
    public void finish() {
        if (start >= 0) {
            end(lastLoud + 1 + MARGIN_FRAMES);
        }
    }

    private double level(long frame) {
        return decibels[(int) (frame % HISTORY)];
    }

    /** The quietest recent stretch. */
    private double floor() {
        double least = Double.POSITIVE_INFINITY;
        for (long t = Math.max(0, frames - HISTORY); t + Endpoints.LOW_FRAMES <= frames; t++) {
            double sum = 0;
            for (int k = 0; k < Endpoints.LOW_FRAMES; k++) {
                sum += level(t + k);
            }
            least = Math.min(least, sum / Endpoints.LOW_FRAMES);
        }
        return least;
    }

    private void lookForSpeech() {
        long oldest = Math.max(free, frames - HISTORY);
        peak = Double.NEGATIVE_INFINITY;
        for (long t = oldest; t < frames; t++) {
            peak = Math.max(peak, level(t));
        }
        double low = Endpoints.lowThreshold(floor(), peak);
        int high = 0;
        for (long t = oldest; t < frames && start < 0; t++) {
            high = level(t) > low + Endpoints.HIGH_DECIBELS ? high + 1 : 0;
            if (high == Endpoints.HIGH_FRAMES) {
                long first = t;
                for (long u = t; u >= oldest && first - u <= Endpoints.LOW_FRAMES; u--) {
                    first = level(u) > low ? u : first;
                }
                start = Math.max(free, first - MARGIN_FRAMES);
                lastLoud = t;
                for (long u = t; u < frames; u++) {
                    lastLoud = level(u) > low ? u : lastLoud;
                }
                events.started(start * frameLength);
            }
        }
    }

    private void followSpeech() {
        peak = Math.max(peak, level(frames - 1));
        if (level(frames - 1) > Endpoints.lowThreshold(floor(), peak)) {
            lastLoud = frames - 1;
        }
        if (frames - 1 - lastLoud >= pauseFrames || frames - start >= longestFrames) {
            end(Math.min(frames, lastLoud + 1 + MARGIN_FRAMES));
        }
    }

    private void end(long frame) {
        long first = start;
        start = -1;
        free = frame;
        events.ended(first * frameLength, Math.min(samples, frame * frameLength));
    }
}
