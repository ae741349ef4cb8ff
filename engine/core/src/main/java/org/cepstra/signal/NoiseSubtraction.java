package org.cepstra.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;

/**
 * Spectral subtraction. The noise's power spectrum is the mean of the quietest frames'. Each bin keeps its phase and
 * loses that much power, and the frames are added up again. Immutable, and safe to share.
 */
public final class NoiseSubtraction {
    private static final double QUIET_SHARE = 0.15;

    /** The share of its power that a bin always keeps. Bins that flicker to zero sound like bells. */
    private static final double LEAST_POWER = 0.02;

    private final int size;
    private final double strength;
    private final float[] window;
    private final RowKernel forward;
    private final RowKernel inverse;

    /** Subtracts {@code strength} times the noise; 1 to 3 are usual. */
    public NoiseSubtraction(int sampleRate, double strength, Backend backend) {
        size = Integer.highestOneBit((int) (0.045 * sampleRate));
        this.strength = strength;
        // Applied twice, at half overlap, a sine window adds up to one.
        window = new float[size];
        for (int n = 0; n < size; n++) {
            window[n] = (float) Math.sin(Math.PI * (n + 0.5) / size);
        }
        forward = backend.realFft(size);
        inverse = backend.inverseRealFft(size);
    }

    /** A recording at the rate that this was made for. One too short to show its noise is returned as it is. */
    public Audio apply(Audio audio, Scratch scratch) {
        float[] x = audio.samples();
        int hop = size / 2;
        if (x.length < 2 * size) {
            return audio;
        }
        Batch frames = Batch.allocate(Math.ceilDiv(x.length, hop) + 1, size, 1);
        for (int i = 0; i < frames.data().length; i++) {
            int n = (i / size - 1) * hop + i % size;
            frames.data()[i] = n >= 0 && n < x.length ? x[n] * window[i % size] : 0;
        }
        Batch bins = Batch.allocate(frames.rows(), size + 2, 1);
        forward.apply(frames, bins, scratch);
        subtract(bins, noise(bins, x.length / hop));
        inverse.apply(bins, frames, scratch);
        float[] y = new float[x.length];
        for (int n = 0; n < y.length; n++) {
            y[n] = frames.get(n / hop, n % hop + hop) * window[n % hop + hop]
                    + frames.get(n / hop + 1, n % hop) * window[n % hop];
        }
        return new Audio(y, audio.sampleRate());
    }

    /** From the frames 1 to before {@code end}, which lie wholly inside the recording. */
    private double[] noise(Batch bins, int end) {
        double[] energies = new double[end];
        Arrays.setAll(
                energies,
                t -> IntStream.rangeClosed(0, size / 2)
                        .mapToDouble(k -> power(bins, t, k))
                        .sum());
        List<Integer> quiet = IntStream.range(1, end)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> energies[t]))
                .limit((long) Math.ceil(QUIET_SHARE * end))
                .toList();
        double[] noise = new double[size / 2 + 1];
        Arrays.setAll(
                noise,
                k -> quiet.stream()
                        .mapToDouble(t -> power(bins, t, k))
                        .average()
                        .orElseThrow());
        return noise;
    }

    private void subtract(Batch bins, double[] noise) {
        for (int t = 0; t < bins.rows(); t++) {
            for (int k = 0; k < noise.length; k++) {
                float gain = (float) Math.sqrt(
                        Math.max(LEAST_POWER, 1 - strength * noise[k] / (power(bins, t, k) + Double.MIN_NORMAL)));
                bins.set(t, 2 * k, gain * bins.get(t, 2 * k));
                bins.set(t, 2 * k + 1, gain * bins.get(t, 2 * k + 1));
            }
        }
    }

    private static double power(Batch bins, int t, int k) {
        double re = bins.get(t, 2 * k);
        double im = bins.get(t, 2 * k + 1);
        return re * re + im * im;
    }
}
