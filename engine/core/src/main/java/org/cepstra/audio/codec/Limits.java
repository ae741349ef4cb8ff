package org.cepstra.audio.codec;

/** What a recording may be. docs/data.md lists these limits. */
public final class Limits {
    public static final int LOWEST_RATE = 1000;
    public static final int HIGHEST_RATE = 384_000;

    static final int MOST_CHANNELS = 4096;
    static final int MOST_HOURS = 100;

    /** Leaves room for floats on a 32-bit integer scale, while a power spectrum still cannot overflow. */
    private static final float LARGEST_SAMPLE = 1e10f;

    /**
     * A sample in memory is copied for framing, and becomes features and scores; a model and a corpus need room too.
     */
    private static final int HEAP_BYTES_PER_SAMPLE = 40;

    private static final int SAMPLES_IN_MEMORY =
            (int) Math.min(1 << 28, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_SAMPLE);

    private Limits() {}

    /** The longest recording that is held whole. */
    public static int samplesInMemory() {
        return SAMPLES_IN_MEMORY;
    }

    /** Why a longer one is refused. */
    public static String tooLongForMemory() {
        return "too long: this heap holds a recording of " + SAMPLES_IN_MEMORY
                + " samples; cut it into segments, or raise -Xmx";
    }

    /** Throws {@link IllegalArgumentException} for a rate out of range. */
    public static void checkRate(long hertz) {
        if (hertz < LOWEST_RATE || hertz > HIGHEST_RATE) {
            throw new IllegalArgumentException("a sample rate of " + hertz + " Hz is outside 1 to 384 kHz");
        }
    }

    /**
     * Throws {@link IllegalArgumentException} for a sample that is not sound; the one at {@code from} has that number.
     */
    public static void checkSamples(float[] samples, int from, int to, long number) {
        // NaN is the greatest of any; and this loop has no exit, so C2 vectorises it.
        float largest = 0;
        for (int n = from; n < to; n++) {
            largest = Math.max(largest, Math.abs(samples[n]));
        }
        for (int n = from; !(largest <= LARGEST_SAMPLE); n++) {
            if (!(Math.abs(samples[n]) <= LARGEST_SAMPLE)) {
                throw new IllegalArgumentException(
                        "sample " + (number + n - from) + " is " + samples[n] + ", which is not sound");
            }
        }
    }
}
