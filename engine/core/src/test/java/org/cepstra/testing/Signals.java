package org.cepstra.testing;

import java.util.Random;
import org.cepstra.audio.Audio;

/** Signals for tests. */
public final class Signals {
    private Signals() {}

    public static Audio sine(double hertz, int rate, int count) {
        float[] samples = new float[count];
        for (int n = 0; n < count; n++) {
            samples[n] = (float) (0.5 * Math.sin(2 * Math.PI * hertz * n / rate));
        }
        return new Audio(samples, rate);
    }

    /** White noise that swells, at 8 kHz. */
    public static Audio noise(int count) {
        Random random = new Random(count);
        float[] samples = new float[count];
        for (int n = 0; n < count; n++) {
            samples[n] = random.nextFloat(-0.5f, 0.5f) * (n + 1) / count;
        }
        return new Audio(samples, 8000);
    }
}
