package org.cepstra.recognizer.recipes;

import java.util.Random;
import org.cepstra.audio.Audio;
import org.cepstra.features.FrontEnd;

/**
 * Surrounds a word with background noise. A corpus that is trimmed to its words shows the silence model almost nothing,
 * and the pauses of an untrimmed recording would then go to whichever word has the most noise-like states.
 */
public final class Padding {
    private static final double SECONDS = 0.2;

    // How far the noise lies below the word's peak, from a busy room to below the front end's floor.
    private static final double LEAST_DECIBELS = 30;
    private static final double MOST_DECIBELS = 80;

    private Padding() {}

    /** The frames at either end of a padded copy whose middles lie outside the recording; 0 if that cannot be told. */
    public static int frames(FrontEnd frontEnd) {
        boolean keepsTime = !frontEnd.flag("trim") && frontEnd.number("duration") == 0;
        return keepsTime
                ? (int) Math.max(
                        0, Math.ceil((SECONDS - frontEnd.time(0)) * frontEnd.sampleRate() / frontEnd.frameShift()))
                : 0;
    }

    /** The noise runs under the word too. Its level, and its colour from white to brown, are drawn at random. */
    static Audio around(Audio word, long seed) {
        // Neighbouring seeds start Random on much the same number, so they are scattered first.
        Random random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
        float[] samples = word.samples();
        float peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        double level =
                peak * Math.pow(10, -(LEAST_DECIBELS + (MOST_DECIBELS - LEAST_DECIBELS) * random.nextDouble()) / 20);
        double pole = Math.min(0.98, Math.max(0, 1.4 * random.nextDouble() - 0.3));
        double drive = level * Math.sqrt(12 * (1 - pole * pole)); // uniform noise has a variance of 1/12
        int margin = (int) (SECONDS * word.sampleRate());
        float[] padded = new float[samples.length + 2 * margin];
        System.arraycopy(samples, 0, padded, margin, samples.length);
        double noise = 0;
        for (int n = 0; n < padded.length; n++) {
            noise = pole * noise + drive * (random.nextFloat() - 0.5);
            padded[n] += (float) noise;
        }
        return new Audio(padded, word.sampleRate());
    }
}
