package org.cepstra.audio.codec;

import java.io.IOException;
import java.util.Arrays;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** A mono signal that is read once, from start to end. Full scale is 1. */
public interface Samples {
    /**
     * Reads between 1 and {@code most} samples into {@code out}, starting at index {@code at}.
     *
     * @param most a positive number
     * @return the number of samples read, or -1 at the end of the signal
     */
    int read(float[] out, int at, int most) throws IOException;

    /** Returns the total number of samples that both the header and the file's size support, or 0 if unknown. */
    long expected();

    /** Reads {@code count} samples, or fewer if the signal ends first. Returns the number read. */
    default int fill(float[] out, int at, int count) throws IOException {
        int filled = 0;
        for (int got = 0; got >= 0 && filled < count; filled += Math.max(0, got)) {
            got = read(out, at + filled, count - filled);
        }
        return filled;
    }

    /**
     * Reads all remaining samples.
     *
     * @throws InputException if they would not fit in the heap
     */
    default float[] readAll() throws IOException {
        float[] samples = readUpTo(Limits.samplesInMemory());
        if (samples == null) {
            throw new InputException(Limits.tooLongForMemory());
        }
        return samples;
    }

    /**
     * Reads all remaining samples, or returns null if there are more than {@code most}. A header that overstates the
     * length cannot cause a large allocation, because memory grows only with the data that is present.
     */
    default float @Nullable [] readUpTo(int most) throws IOException {
        if (expected() > most) {
            return null;
        }
        float[] samples = new float[(int) expected()];
        int count = fill(samples, 0, samples.length);
        float[] next = new float[1];
        while (count == samples.length && read(next, 0, 1) > 0) {
            if (count == most) {
                return null;
            }
            samples = Arrays.copyOf(samples, Math.min(most, Math.max(1 << 13, 2 * count)));
            samples[count++] = next[0];
            count += fill(samples, count, samples.length - count);
        }
        return count == samples.length ? samples : Arrays.copyOf(samples, count);
    }

    /** Converts 16-bit samples to floats with a full scale of 1. */
    static void scale(short[] samples, float[] out) {
        for (int n = 0; n < samples.length; n++) {
            out[n] = samples[n] * 0x1p-15f;
        }
    }
}
