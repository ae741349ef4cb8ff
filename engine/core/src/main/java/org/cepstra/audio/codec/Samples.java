package org.cepstra.audio.codec;

import java.io.IOException;
import java.util.Arrays;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** A mono signal that is read from start to end, with full scale at 1. */
public interface Samples {
    /**
     * Writes at least one sample and at most {@code most}, which is positive; returns their number, or -1 at the end.
     */
    int read(float[] out, int at, int most) throws IOException;

    /** How many there will be in all, as far as both the header and the file's size show it; 0 if they do not. */
    long expected();

    /** Fills that part of the array, unless the signal ends first. Returns the samples written. */
    default int fill(float[] out, int at, int count) throws IOException {
        int filled = 0;
        for (int got = 0; got >= 0 && filled < count; filled += Math.max(0, got)) {
            got = read(out, at + filled, count - filled);
        }
        return filled;
    }

    /**
     * All that is left.
     *
     * @throws InputException if that is too long for the heap
     */
    default float[] readAll() throws IOException {
        float[] samples = readUpTo(Limits.samplesInMemory());
        if (samples == null) {
            throw new InputException(Limits.tooLongForMemory());
        }
        return samples;
    }

    /**
     * All that is left, or null if that is more. Memory grows with what is really there, never with a header's claim.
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

    /** Brings 16-bit samples to a full scale of 1. */
    static void scale(short[] samples, float[] out) {
        for (int n = 0; n < samples.length; n++) {
            out[n] = samples[n] * 0x1p-15f;
        }
    }
}
