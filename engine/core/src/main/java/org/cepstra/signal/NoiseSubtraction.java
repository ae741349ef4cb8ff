package org.cepstra.signal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;

/**
 * Reduces steady background noise by spectral subtraction. It is immutable, and safe to share between threads.
 *
 * <p>The noise's power spectrum N is estimated as the mean over the quietest 15% of the frames. Each bin X of each
 * frame keeps its phase, and its power becomes:
 *
 * <pre>|Y|^2 = max(|X|^2 - strength N, 0.02 |X|^2)</pre>
 *
 * <p>The frames are then transformed back, and joined by overlap-add.
 *
 * <p>Sources: S. F. Boll, "Suppression of acoustic noise in speech using spectral subtraction", IEEE Transactions on
 * Acoustics, Speech, and Signal Processing 27(2), 1979; M. Berouti, R. Schwartz and J. Makhoul, "Enhancement of speech
 * corrupted by acoustic noise", ICASSP 1979.
 */
public final class NoiseSubtraction {
    private static final double QUIET_SHARE = 0.15;

    /**
     * The fraction of its power that a bin always keeps. Bins that switch on and off would be heard as musical noise.
     */
    private static final double LEAST_POWER = 0.02;

    private final int size;
    private final double strength;
    private final float[] window;
    private final RowKernel forward;
    private final RowKernel inverse;

    /**
     * Prepares for audio at one sample rate, in hertz.
     *
     * @param strength how many times the noise's power to subtract; 1 to 3 is usual
     */
    public NoiseSubtraction(int sampleRate, double strength, Backend backend) {
        size = Integer.highestOneBit((int) (0.045 * sampleRate));
        this.strength = strength;
        // The sine window is applied before and after the transform. At half overlap, its squares add up to 1.
        window = new float[size];
        for (int n = 0; n < size; n++) {
            window[n] = (float) Math.sin(Math.PI * (n + 0.5) / size);
        }
        forward = backend.realFft(size);
        inverse = backend.inverseRealFft(size);
    }

    /**
     * Returns the recording with less noise. It must be at the sample rate given to the constructor. A recording
     * shorter than two frames is returned unchanged, because its noise cannot be estimated.
     */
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

    /**
     * Estimates the noise's power in each bin. Only the frames 1 to {@code end - 1} are used, because they have no
     * padding.
     */
    private double[] noise(Batch bins, int end) {
        double[] energies =
                IntStream.range(0, end).mapToDouble(t -> energy(bins, t)).toArray();
        List<Integer> quiet = IntStream.range(1, end)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> energies[t]))
                .limit((long) Math.ceil(QUIET_SHARE * end))
                .toList();
        return IntStream.rangeClosed(0, size / 2)
                .mapToDouble(
                        k -> quiet.stream().mapToDouble(t -> power(bins, t, k)).sum() / quiet.size())
                .toArray();
    }

    private double energy(Batch bins, int t) {
        return IntStream.rangeClosed(0, size / 2)
                .mapToDouble(k -> power(bins, t, k))
                .sum();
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
