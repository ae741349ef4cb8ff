package org.cepstra.audio.codec;

/** The limits on a recording's rate, channels, length and sample values. docs/data.md lists them for users. */
public final class Limits {
    public static final int LOWEST_RATE = 1000;
    public static final int HIGHEST_RATE = 384_000;

    static final int MOST_CHANNELS = 4096;
    static final int MOST_HOURS = 100;

    /**
     * The largest magnitude of a sample. It admits floats that are scaled like 32-bit integers, and is small enough
     * that a power spectrum cannot overflow.
     */
    private static final float LARGEST_SAMPLE = 1e10f;

    /**
     * The heap that is budgeted for each sample. A sample is copied for framing, and then turned into features and
     * scores. The model and the corpus need room too.
     */
    private static final int HEAP_BYTES_PER_SAMPLE = 40;

    private static final int SAMPLES_IN_MEMORY =
            (int) Math.min(1 << 28, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_SAMPLE);

    private Limits() {}

    /** Returns the number of samples in the longest recording that may be held in memory. */
    public static int samplesInMemory() {
        return SAMPLES_IN_MEMORY;
    }

    /** Returns the error message for a recording that is longer than {@link #samplesInMemory}. */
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
     * Checks the samples from index {@code from} up to, but not including, {@code to}.
     *
     * @param number the position of {@code samples[from]} in the recording, for the message
     * @throws IllegalArgumentException if a sample is NaN, infinite or larger than 1e10 in magnitude
     */
    public static void checkSamples(float[] samples, int from, int to, long number) {
        // Math.max propagates NaN. This loop has no early exit, so the JIT compiler can vectorise it.
        float largest = 0;
        for (int n = from; n < to; n++) {
            largest = Math.max(largest, Math.abs(samples[n]));
        }
        for (int n = from; !(largest <= LARGEST_SAMPLE); n++) {
            if (!(Math.abs(samples[n]) <= LARGEST_SAMPLE)) {
                throw new IllegalArgumentException("sample " + (number + n - from) + " is " + samples[n]
                        + "; a sample must be between -1e10 and 1e10");
            }
        }
    }
}
