package org.cepstra.signal;

import java.util.Random;
import org.cepstra.kernels.contracts.Contracts;

/** The two sources of the source-filter model, each with a given root mean square. */
public final class Excitation {
    private Excitation() {}

    /** A pulse every {@code period} samples, for a voiced sound. */
    public static float[] pulses(int count, int period, double level) {
        Contracts.positive("the period", period);
        float[] samples = new float[count];
        for (int n = 0; n < count; n += period) {
            samples[n] = (float) (level * Math.sqrt(period));
        }
        return samples;
    }

    /** White Gaussian noise, for an unvoiced sound. */
    public static float[] noise(int count, long seed, double level) {
        Random random = new Random(seed);
        float[] samples = new float[count];
        for (int n = 0; n < count; n++) {
            samples[n] = (float) (level * random.nextGaussian());
        }
        return samples;
    }
}
