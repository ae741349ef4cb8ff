package org.cepstra.signal;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.stream.LongStream;
import org.cepstra.audio.codec.Limits;

/**
 * Finds speech in a signal that arrives in chunks. It uses the two energy thresholds of {@link Endpoints}, above a
 * noise floor that it tracks. The result does not depend on where the chunks are cut, and the memory used is constant.
 * A stream is for one thread.
 */
public final class EndpointStream {
    private static final int HISTORY = Endpoints.FLOOR_FRAMES;

    /** The frames kept on each side of speech, for a weak fricative and for the recogniser's silence model. */
    private static final int MARGIN_FRAMES = 10;

    /** A level is steady if it varies by less than this for as long as a pause lasts. */
    private static final double STEADY_DECIBELS = 5;

    /** A steady level at least this far below the peak of the speech is taken to be a new background. */
    private static final double BACKGROUND_DECIBELS = 12;

    private static final int LEAST_STEADY_FRAMES = 20;

    private final int frameLength;
    private final float pole;
    private final long pauseFrames;
    private final long longestFrames;
    private final Events events;

    /** The energy of the latest frames, indexed by frame number modulo {@link #HISTORY}. */
    private final double[] decibels = new double[HISTORY];

    private long frames;
    private long samples;
    private double energy;
    private float lastInput;
    private float lastOutput;

    /** The end of the previous speech. New speech cannot begin before this frame. */
    private long previousEnd;

    /** The frames before this one have been dealt with, and are not searched for speech again. */
    private long judged;

    /** The noise floor ignores the frames before this one, whose background was quieter, as from a muted microphone. */
    private long floorSince;

    /** The first frame of the speech in progress, or -1 if there is none. */
    private long start = -1;

    private long lastLoud;
    private double peak;

    /** Receives the endpoints that a stream finds. Positions are counted in samples from the start of the stream. */
    public interface Events {
        /**
         * Called when speech is found to have begun at {@code start}. That may be more than a second ago, because a
         * first word can be detected only once there is some quiet to compare it with.
         */
        void started(long start);

        /** Called when speech has ended. It lies from {@code start} up to but excluding {@code end}. */
        void ended(long start, long end);
    }

    /**
     * Opens a stream.
     *
     * @param sampleRate in hertz
     * @param pause how long the signal must be quiet for speech to end
     * @param longest the duration after which speech is ended even without a pause
     * @throws IllegalArgumentException if the rate is out of range, or either duration is under 50 ms
     */
    public EndpointStream(int sampleRate, Duration pause, Duration longest, Events events) {
        Limits.checkRate(sampleRate);
        frameLength = (int) Math.round(Endpoints.FRAME_SECONDS * sampleRate);
        pole = Endpoints.rumblePole(sampleRate);
        pauseFrames = pause.toMillis() / 10;
        longestFrames = longest.toMillis() / 10;
        if (Math.min(pauseFrames, longestFrames) < Endpoints.LOW_FRAMES) {
            throw new IllegalArgumentException("the pause and the limit on speech must each be at least 50 ms");
        }
        this.events = events;
    }

    /**
     * Takes {@code count} samples of the chunk, beginning at index {@code from}. Any events are reported before it
     * returns.
     */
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

    /** Ends any speech in progress. Call it at the end of the signal. */
    public void finish() {
        if (start >= 0) {
            end(lastLoud + 1 + MARGIN_FRAMES);
        }
    }

    private double level(long frame) {
        return decibels[(int) (frame % HISTORY)];
    }

    /** Returns the mean level of the {@link Endpoints#LOW_FRAMES} frames that begin at the given one. */
    private double smoothed(long frame) {
        double sum = 0;
        for (int k = 0; k < Endpoints.LOW_FRAMES; k++) {
            sum += level(frame + k);
        }
        return sum / Endpoints.LOW_FRAMES;
    }

    /** Returns the noise floor, which is the lowest smoothed level among the recent frames. */
    private double floor() {
        double least = Double.POSITIVE_INFINITY;
        for (long t = Math.max(floorSince, frames - HISTORY); t + Endpoints.LOW_FRAMES <= frames; t++) {
            least = Math.min(least, smoothed(t));
        }
        return least;
    }

    /** Discards the old noise floor if a louder, steady background has replaced it. */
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
                start = Math.max(previousEnd, first - MARGIN_FRAMES);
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

    /**
     * Finds the last frame above the low threshold. Earlier frames are checked again, because the threshold may have
     * fallen.
     */
    private void findLastLoud(double low) {
        for (long t = Math.max(lastLoud + 1, frames - HISTORY); t < frames; t++) {
            lastLoud = level(t) > low ? t : lastLoud;
        }
    }

    private void end(long frame) {
        judged = frames;
        long first = start;
        start = -1;
        previousEnd = frame;
        events.ended(first * frameLength, Math.min(samples, frame * frameLength));
    }
}
