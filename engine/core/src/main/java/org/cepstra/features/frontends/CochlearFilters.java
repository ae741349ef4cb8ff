package org.cepstra.features.frontends;

import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;

/**
 * Minimum-phase filters that approximate the tuning curves of auditory nerve fibres. They are not the measured curves:
 * each is a rounded exponential {@code (1 + p g) e^(-p g)} of about one equivalent rectangular bandwidth, steep above
 * its centre and shallow below.
 */
final class CochlearFilters {
    private static final double LEAST_POWER = 1e-6;

    private CochlearFilters() {}

    /** Impulse responses [channel][tap], with a gain of about 1 at their centres. */
    static float[][] design(double[] centres, int sampleRate, int taps, Backend backend) {
        int size = Math.min(Backend.MAX_FFT_SIZE, Integer.highestOneBit(16 * taps));
        Batch bins = Batch.allocate(centres.length, size + 2, 1);
        for (int channel = 0; channel < centres.length; channel++) {
            for (int k = 0; k <= size / 2; k++) {
                bins.set(channel, 2 * k, (float) Math.log(power(centres[channel], (double) k * sampleRate / size)) / 2);
            }
        }
        // The filter of least phase is the one whose cepstrum is causal.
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
        // The last quarter fades out, so that cutting a response off adds no skirts.
        return Matrices.of(
                centres.length,
                taps,
                (channel, n) -> responses[channel * size + n] * Math.min(1, 4.0 * (taps - n) / taps));
    }

    private static double power(double centre, double hertz) {
        double bandwidth = 24.7 + 0.108 * centre; // Glasberg and Moore's
        double pg = (hertz < centre ? 3 : 6) * Math.abs(hertz - centre) / bandwidth;
        return (1 + pg) * Math.exp(-pg) + LEAST_POWER;
    }
}
