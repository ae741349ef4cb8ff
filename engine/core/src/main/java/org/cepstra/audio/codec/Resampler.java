package org.cepstra.audio.codec;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cepstra.kernels.Window;

/**
 * Changes the sample rate by a ratio L/M, with a polyphase low-pass filter. Output sample n lies at the input time
 * {@code t = n M / L}, and is interpolated from the input x with a windowed sinc:
 *
 * <pre>
 * y(n) = sum over k of x(k) h(k - t)
 * h(u) = w(u / R) sin(pi c u) / (pi u),  c = min(1, L / M)
 * </pre>
 *
 * <p>Here w is a Kaiser window, R is its half-width in input samples, and c is the cutoff as a fraction of the input's
 * Nyquist frequency. The fractional part of t takes only L values, so the taps are computed in advance as L short
 * filters, called phases. See Crochiere and Rabiner, <i>Multirate Digital Signal Processing</i> (1983).
 *
 * <p>The response is flat up to 0.95 times the lower of the two Nyquist frequencies, and 70 dB down from 1.05 times it.
 */
public final class Resampler {
    /** The number of zero crossings of the sinc on each side of its centre. */
    private static final int CROSSINGS = 48;

    private static final double KAISER_BETA = 7.5;

    /** Limits the phases when L is large: t is rounded down to one of this many steps per period of the lower rate. */
    private static final int FINEST_STEPS = 8192;

    private static final int BLOCK = 4096;
    private static final int CACHE_SIZE = 8;
    private static final Map<List<Integer>, Resampler> CACHE = new ConcurrentHashMap<>();

    private final int up;
    private final int down;
    private final int reach; // R, in input samples
    private final float[][] phases; // [fraction of a sample][tap]

    private Resampler(int from, int to) {
        int common = BigInteger.valueOf(from).gcd(BigInteger.valueOf(to)).intValue();
        up = to / common;
        down = from / common;
        double cutoff = Math.min(1, (double) to / from);
        reach = 2 * (int) Math.ceil(CROSSINGS / cutoff / 2);
        phases = new float[Math.min(up, (int) Math.ceil(FINEST_STEPS * cutoff))][2 * reach];

        for (int phase = 0; phase < phases.length; phase++) {
            for (int tap = 0; tap < 2 * reach; tap++) {
                double time = tap - (reach - 1) - (double) phase / phases.length;
                double sinc = time == 0 ? cutoff : Math.sin(Math.PI * cutoff * time) / (Math.PI * time);
                double edge = time / reach;
                phases[phase][tap] = (float) (sinc * Window.kaiserAt(edge, KAISER_BETA));
            }
        }
    }

    /**
     * Returns a resampler between two rates in hertz. Resamplers are cached, because designing the filter takes longer
     * than filtering a word, and a corpus has few different rates.
     */
    public static Resampler between(int from, int to) {
        if (CACHE.size() > CACHE_SIZE) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(List.of(from, to), _ -> new Resampler(from, to));
    }

    /** Returns the number of output samples for this number of input samples. */
    public long length(long inputs) {
        return Math.ceilDiv(inputs * up, down);
    }

    /**
     * Resamples a whole signal.
     *
     * @throws IllegalArgumentException if the result would not fit in the heap
     */
    public float[] apply(float[] input) {
        if (length(input.length) > Limits.samplesInMemory()) {
            throw new IllegalArgumentException(Limits.tooLongForMemory());
        }
        float[] padded = new float[input.length + 2 * reach];
        System.arraycopy(input, 0, padded, reach - 1, input.length);
        float[] output = new float[(int) length(input.length)];
        for (int n = 0; n < output.length; n++) {
            output[n] = output(n, padded, 0);
        }
        return output;
    }

    /**
     * Computes output sample n.
     *
     * @param padded the input after {@code reach - 1} leading zeros, less the samples that have been dropped
     * @param dropped the number of samples that have been removed from the start of {@code padded}
     */
    private float output(long n, float[] padded, long dropped) {
        long time = n * down;
        return dot(phases[(int) (time % up * phases.length / up)], padded, (int) (time / up - dropped));
    }

    /** Resamples a stream as it is read. The samples are identical to those of {@link #apply}. */
    public Samples over(Samples source) {
        return new Flow(source);
    }

    private final class Flow implements Samples {
        private final Samples source;
        private final float[] held = new float[2 * reach + BLOCK];
        private int count = reach - 1;
        private long dropped;
        private long inputs;
        private long outputs;
        private boolean ended;

        Flow(Samples source) {
            this.source = source;
        }

        @Override
        public int read(float[] out, int at, int most) throws IOException {
            while (!isReady()) {
                if (ended && outputs == length(inputs)) {
                    return -1;
                }
                refill();
            }
            int made = 0;
            while (made < most && isReady()) {
                out[at + made++] = output(outputs++, held, dropped);
            }
            return made;
        }

        private boolean isReady() {
            return outputs < length(inputs) && outputs * down / up + 2L * reach <= dropped + count;
        }

        private void refill() throws IOException {
            int spent = (int) (outputs * down / up - dropped);
            count -= spent;
            dropped += spent;
            System.arraycopy(held, spent, held, 0, count);
            int got = ended ? -1 : source.read(held, count, held.length - count);
            ended = got < 0;
            if (ended) {
                Arrays.fill(held, count, held.length, 0);
                count = held.length;
            } else {
                count += got;
                inputs += got;
            }
        }

        @Override
        public long expected() {
            return length(source.expected());
        }
    }

    /** Returns a dot product. Four separate sums let the CPU overlap the additions. */
    private static float dot(float[] taps, float[] x, int first) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int k = 0; k < taps.length; k += 4) {
            a += taps[k] * x[first + k];
            b += taps[k + 1] * x[first + k + 1];
            c += taps[k + 2] * x[first + k + 2];
            d += taps[k + 3] * x[first + k + 3];
        }
        return a + b + c + d;
    }
}
