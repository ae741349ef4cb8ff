package org.cepstra.features.frontends;

import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;

/**
 * The filter bank of {@link EihAnalysis}: minimum-phase FIR filters that imitate the tuning of auditory nerve fibres.
 *
 * <p>Ghitza used measured tuning curves. These filters approximate them by rounded exponentials, whose power response
 * at a distance g from the centre frequency is:
 *
 * <pre>W(g) = (1 + p g) exp(-p g)</pre>
 *
 * <p>The slope p is twice as steep above the centre as below it, and makes the filter about one equivalent rectangular
 * bandwidth (ERB) wide.
 *
 * <p>Source of the shape and the ERB: B. R. Glasberg and B. C. J. Moore, "Derivation of auditory filter shapes from
 * notched-noise data", Hearing Research 47, 1990.
 */
final class CochlearFilters {
    private static final double LEAST_POWER = 1e-6;

    private CochlearFilters() {}

    /** Returns impulse responses [channel][tap]. Each has a gain of about 1 at its centre frequency, given in hertz. */
    static float[][] design(double[] centres, int sampleRate, int taps, Backend backend) {
        int size = Math.min(Backend.MAX_FFT_SIZE, Integer.highestOneBit(16 * taps));
        Batch bins = Batch.allocate(centres.length, size + 2, 1);
        for (int channel = 0; channel < centres.length; channel++) {
            for (int k = 0; k <= size / 2; k++) {
                bins.set(channel, 2 * k, (float) Math.log(power(centres[channel], (double) k * sampleRate / size)) / 2);
            }
        }
        // A minimum-phase filter has a causal cepstrum, so the negative quefrencies are folded onto the positive ones.
        Batch cepstra = backend.inverseRealFft(size).apply(bins);
        for (int i = 0; i < cepstra.data().length; i++) {
            int n = i % size;
            cepstra.data()[i] *= n % (size / 2) == 0 ? 1f : n < size / 2 ? 2f : 0f;
        }
        float[] spectra = backend.realFft(size).apply(cepstra).data();
        for (int i = 0; i < spectra.length; i += 2) {
            double magnitude = Math.exp(spectra[i]);
            spectra[i] = (float) (magnitude * Math.cos(spectra[i + 1]));
            spectra[i + 1] = (float) (magnitude * Math.sin(spectra[i + 1]));
        }
        float[] responses = backend.inverseRealFft(size).apply(spectra);
        // The last quarter of each response fades out, because an abrupt end would add side lobes.
        return Matrices.of(
                centres.length,
                taps,
                (channel, n) -> responses[channel * size + n] * Math.min(1, 4.0 * (taps - n) / taps));
    }

    private static double power(double centre, double hertz) {
        double bandwidth = 24.7 + 0.108 * centre; // the ERB, in hertz
        double pg = (hertz < centre ? 3 : 6) * Math.abs(hertz - centre) / bandwidth;
        return (1 + pg) * Math.exp(-pg) + LEAST_POWER;
    }
}
