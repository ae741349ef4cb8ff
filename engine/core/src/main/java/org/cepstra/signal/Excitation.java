package org.cepstra.signal;

import java.util.Random;
import org.cepstra.kernels.contracts.Contracts;

/** The two sources of the source-filter model of speech. {@link LinearPredictor#synthesize} filters them. */
public final class Excitation {
    private Excitation() {}

    /**
     * Returns {@code count} samples of a pulse train, the source of a voiced sound.
     *
     * @param period the pitch period, in samples
     * @param level the root mean square over a whole period
     */
    public static float[] pulses(int count, int period, double level) {
        Contracts.positive("the period", period);
        float[] samples = new float[count];
        for (int n = 0; n < count; n += period) {
            samples[n] = (float) (level * Math.sqrt(period));
        }
        return samples;
    }

    /**
     * Returns {@code count} samples of white Gaussian noise, the source of an unvoiced sound.
     *
     * @param level the standard deviation
     */
    public static float[] noise(int count, long seed, double level) {
        Random random = new Random(seed);
        float[] samples = new float[count];
        for (int n = 0; n < count; n++) {
            samples[n] = (float) (level * random.nextGaussian());
        }
        return samples;
    }
}
