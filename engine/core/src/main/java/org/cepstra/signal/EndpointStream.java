package org.cepstra.signal;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.stream.LongStream;
import org.cepstra.audio.codec.Limits;

/**
 * Finds speech in a signal that comes in chunks, by the thresholds of {@link Endpoints} over a noise floor that it
 * follows. Where the chunks are cut makes no difference, and its memory is constant. For one thread.
 */
public final class EndpointStream {
    private static final int HISTORY = Endpoints.FLOOR_FRAMES;

    /** Kept on either side, for a weak fricative and for the recogniser's model of silence. */
    private static final int MARGIN_FRAMES = 10;

    /** A pause's worth of a level that keeps within this, and lies the next below the peak, is the background. */
    private static final double STEADY_DECIBELS = 5;

    private static final double BACKGROUND_DECIBELS = 12;
    private static final int LEAST_STEADY_FRAMES = 20;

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

    /** The frames before this one have been judged, and are not searched again. */
    private long judged;

    /** The frames before this one had a quieter background, such as that of a muted microphone. */
    private long floorSince;

    /** The first frame of the speech under way; -1 if there is none. */
    private long start = -1;

    private long lastLoud;
    private double peak;

    /** Hears of speech. Positions count samples from the start of the stream. */
    public interface Events {
        /**
         * Speech has begun there. That may be over a second ago, since a first word shows only once there is quiet to
         * compare it with.
         */
        void started(long start);

        /** It has ended before {@code end}. */
        void ended(long start, long end);
    }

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

    /** The mean of a few frames from this one on. */
    private double smoothed(long frame) {
        double sum = 0;
        for (int k = 0; k < Endpoints.LOW_FRAMES; k++) {
            sum += level(frame + k);
        }
        return sum / Endpoints.LOW_FRAMES;
    }

    /** The quietest recent stretch. */
    private double floor() {
        double least = Double.POSITIVE_INFINITY;
        for (long t = Math.max(floorSince, frames - HISTORY); t + Endpoints.LOW_FRAMES <= frames; t++) {
            least = Math.min(least, smoothed(t));
        }
        return least;
    }

    /** Forgets the old floor if a louder background has taken its place. */
    private void followBackground() {
        long from = frames - Math.clamp(pauseFrames, LEAST_STEADY_FRAMES, HISTORY);
        if (from <= start) {
            return;
        }
        DoubleSummaryStatistics range = LongStream.rangeClosed(from, frames - Endpoints.LOW_FRAMES)
                .mapToDouble(this::smoothed)
                .summaryStatistics();
        if (range.getMax() - range.getMin() < STEADY_DECIBELS
                && range.getMax() < peak - BACKGROUND_DECIBELS
                && range.getMin() > floor() + STEADY_DECIBELS) {
            floorSince = from;
            lastLoud = Math.min(lastLoud, from - 1);
        }
    }

    private void lookForSpeech() {
        long oldest = Math.max(judged, frames - HISTORY);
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
                findLastLoud(low);
                events.started(start * frameLength);
            }
        }
    }

    private void followSpeech() {
        peak = Math.max(peak, level(frames - 1));
        followBackground();
        findLastLoud(Endpoints.lowThreshold(floor(), peak));
        if (frames - 1 - lastLoud >= pauseFrames || frames - start >= longestFrames) {
            end(Math.min(frames, lastLoud + 1 + MARGIN_FRAMES));
        }
    }

    /** A floor that has fallen may show that frames which seemed quiet were not. */
    private void findLastLoud(double low) {
        for (long t = Math.max(lastLoud + 1, frames - HISTORY); t < frames; t++) {
            lastLoud = level(t) > low ? t : lastLoud;
        }
    }

    private void end(long frame) {
        judged = frames;
        long first = start;
        start = -1;
        free = frame;
        events.ended(first * frameLength, Math.min(samples, frame * frameLength));
    }
}
