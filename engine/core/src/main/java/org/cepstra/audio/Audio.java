package org.cepstra.audio;

import java.util.Arrays;
import org.cepstra.audio.codec.Limits;
import org.cepstra.audio.codec.Resampler;
import org.cepstra.audio.codec.Samples;

/** A mono signal, with full scale at 1. It shares the array that it is given, which must then stay unchanged. */
public final class Audio {
    public static final int MIN_SAMPLE_RATE = Limits.LOWEST_RATE;
    public static final int MAX_SAMPLE_RATE = Limits.HIGHEST_RATE;

    private static final int RATIO_STEPS = 128;

    private final float[] samples;
    private final int sampleRate;

    /**
     * Checks and wraps a signal.
     *
     * @throws IllegalArgumentException if the rate is out of range, or a sample is NaN, infinite or beyond 1e10
     */
    public Audio(float[] samples, int sampleRate) {
        Limits.checkRate(sampleRate);
        Limits.checkSamples(samples, 0, samples.length, 0);
        this.samples = samples;
        this.sampleRate = sampleRate;
    }

    /**
     * A copy of 16-bit samples, whose full scale is 32,768.
     *
     * @throws IllegalArgumentException if the rate is out of range
     */
    public static Audio of(short[] samples, int sampleRate) {
        float[] scaled = new float[samples.length];
        Samples.scale(samples, scaled);
        return new Audio(scaled, sampleRate);
    }

    /** The array itself. */
    public float[] samples() {
        return samples;
    }

    public int sampleRate() {
        return sampleRate;
    }

    public double seconds() {
        return (double) samples.length / sampleRate;
    }

    /** The same sound at another rate; this object if the rate is the same. */
    public Audio resampled(int rate) {
        Limits.checkRate(rate);
        return rate == sampleRate
                ? this
                : new Audio(Resampler.between(sampleRate, rate).apply(samples), rate);
    }

    /** The same sound played faster or slower, pitch and all, so that it lasts this long: time normalisation. */
    public Audio stretched(double seconds) {
        long length = Math.round(seconds * sampleRate);
        if (samples.length == 0 || !(length >= 1 && length <= Limits.samplesInMemory())) {
            throw new IllegalArgumentException(samples.length + " samples cannot be stretched to " + seconds + " s");
        }
        // A ratio of small numbers keeps the filter small. It errs on the short side, by under 1%, which zeros make up.
        double ratio = (double) length / samples.length;
        int from = ratio >= 1 ? RATIO_STEPS : (int) Math.ceil(RATIO_STEPS / ratio);
        int to = ratio >= 1 ? (int) (RATIO_STEPS * ratio) : RATIO_STEPS;
        return new Audio(Arrays.copyOf(Resampler.between(from, to).apply(samples), (int) length), sampleRate);
    }
}
