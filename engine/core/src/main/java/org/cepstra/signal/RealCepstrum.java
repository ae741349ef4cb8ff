package org.cepstra.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Window;

/**
 * The inverse DFT of a frame's log magnitude. The vocal tract lies at low times, and the pitch is a peak at a high one.
 */
public final class RealCepstrum {
    private static final double LOWEST_PITCH = 60;
    private static final double HIGHEST_PITCH = 400;

    /** The peaks of noise stay below this many times {@code 1 / sqrt(frame length)}. */
    private static final double VOICING = 2.7;

    private final float[] values;
    private final int frameLength;
    private final Backend backend;

    /** Of a frame under a Hamming window, padded to an FFT of the given size. */
    public RealCepstrum(float[] frame, int size, Backend backend) {
        this.backend = backend;
        frameLength = frame.length;
        float[] logPower = backend.chain(List.of(
                        backend.powerSpectrum(Window.hamming(frame.length), size),
                        backend.logarithm(size / 2 + 1, Float.MIN_NORMAL)))
                .apply(frame);
        float[] bins = new float[size + 2];
        for (int k = 0; k < logPower.length; k++) {
            bins[2 * k] = logPower[k] / 2;
        }
        values = backend.inverseRealFft(size).apply(bins);
    }

    /** c(0) to c(N-1). */
    public float[] values() {
        return values.clone();
    }

    /** The log magnitude at the bins 0 to N/2, from the times below {@code cutoff} samples alone. */
    public float[] envelope(int cutoff) {
        float[] low = new float[values.length];
        for (int n = 0; n < low.length; n++) {
            low[n] = Math.min(n, low.length - n) < cutoff ? values[n] : 0;
        }
        float[] bins = backend.realFft(low.length).apply(low);
        float[] envelope = new float[low.length / 2 + 1];
        for (int k = 0; k < envelope.length; k++) {
            envelope[k] = bins[2 * k];
        }
        return envelope;
    }

    /** In hertz, from 60 to 400; 0 if the frame is not voiced. The frame should hold two periods or more. */
    public double pitch(int sampleRate) {
        return pitch(
                IntStream.rangeClosed(0, values.length / 2)
                        .mapToDouble(n -> values[n])
                        .toArray(),
                frameLength,
                sampleRate);
    }

    /** The same from the first values of a cepstrum. */
    public static double pitch(double[] cepstrum, int frameLength, int sampleRate) {
        int period = 0;
        double peak = VOICING / Math.sqrt(frameLength);
        for (int n = (int) (sampleRate / HIGHEST_PITCH);
                n < Math.min(cepstrum.length, sampleRate / LOWEST_PITCH + 1);
                n++) {
            if (cepstrum[n] > peak) {
                peak = cepstrum[n];
                period = n;
            }
        }
        return period == 0 ? 0 : (double) sampleRate / period;
    }
}
