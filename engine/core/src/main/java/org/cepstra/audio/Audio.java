package org.cepstra.audio;

import java.util.Arrays;

/** A mono signal, with full scale at 1. It shares the array that it is given, which must then stay unchanged. */
public final class Audio {
    public static final int MIN_SAMPLE_RATE = 1000;
    public static final int MAX_SAMPLE_RATE = 384_000;

    /** Leaves room for floats on a 32-bit integer scale, while a power spectrum still cannot overflow. */
    private static final float MAX_SAMPLE = 1e10f;

    private static final int RATIO_STEPS = 128;

    private final float[] samples;
    private final int sampleRate;

    /**
     * Checks and wraps a signal.
     *
     * @throws IllegalArgumentException if the rate is out of range, or a sample is NaN, infinite or beyond 1e10
     */
    public Audio(float[] samples, int sampleRate) {
        checkRate(sampleRate);
        for (int n = 0; n < samples.length; n++) {
            if (!(Math.abs(samples[n]) <= MAX_SAMPLE)) {
                throw new IllegalArgumentException("sample " + n + " is " + samples[n] + ", which is not sound");
            }
        }
        this.samples = samples;
        this.sampleRate = sampleRate;
    }

    static void checkRate(long hertz) {
        if (hertz < MIN_SAMPLE_RATE || hertz > MAX_SAMPLE_RATE) {
            throw new IllegalArgumentException("a sample rate of " + hertz + " Hz is outside 1 to 384 kHz");
        }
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
        checkRate(rate);
        return rate == sampleRate
                ? this
                : new Audio(Resampler.between(sampleRate, rate).apply(samples), rate);
    }

    /** The same sound played faster or slower, pitch and all, so that it lasts this long: time normalisation. */
    public Audio stretched(double seconds) {
        long length = Math.round(seconds * sampleRate);
        if (samples.length == 0 || !(length >= 1 && length <= WavReader.MAX_SAMPLES)) {
            throw new IllegalArgumentException(samples.length + " samples cannot be stretched to " + seconds + " s");
        }
        // A ratio of small numbers keeps the filter small. It errs on the short side, by under 1%, which zeros make up.
        double ratio = (double) length / samples.length;
        int from = ratio >= 1 ? RATIO_STEPS : (int) Math.ceil(RATIO_STEPS / ratio);
        int to = ratio >= 1 ? (int) (RATIO_STEPS * ratio) : RATIO_STEPS;
        return new Audio(Arrays.copyOf(Resampler.between(from, to).apply(samples), (int) length), sampleRate);
    }
}
