package org.cepstra.recognizer.recipes;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cepstra.asr.data.Blocker;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.FrontEndSpec;

/**
 * Makes second copies of some training utterances, surrounded by background noise. A corpus that is trimmed to its
 * words shows the model of silence almost nothing. The pauses of an untrimmed recording would then go to whichever word
 * has the most noise-like states.
 *
 * @param chosen the indices of the utterances that get a copy
 * @param firstSeed the seed of the first utterance's noise; each later utterance has the next seed
 */
record Padding(BitSet chosen, long firstSeed) implements Serializable {
    private static final int ONE_IN = 8;
    private static final double SECONDS = 0.2;

    // The noise lies 30 to 80 dB below the peak. That ranges from a busy room to below the front end's floor.
    private static final double LEAST_DECIBELS = 30;
    private static final double MOST_DECIBELS = 80;

    /** Chooses every eighth utterance of each group. */
    static Padding ofSome(List<Utterance> labelled, Blocker.Grouping grouping, long seed) {
        BitSet chosen = new BitSet();
        Map<String, Integer> seen = new HashMap<>();
        for (int i = 0; i < labelled.size(); i++) {
            String group = grouping.key(String.valueOf(labelled.get(i).label()));
            chosen.set(i, (seen.merge(group, 1, Integer::sum) - 1) % ONE_IN == 0);
        }
        return new Padding(chosen, seed * labelled.size());
    }

    /**
     * Counts the frames at each end of a padded copy whose middles lie in the added noise. It is 0 if that is unknown.
     */
    static int frames(FrontEnd frontEnd) {
        double frames = (SECONDS - frontEnd.time(0)) * frontEnd.sampleRate() / frontEnd.frameShift();
        return FrontEndSpec.keepsTime(frontEnd) ? (int) Math.max(0, Math.ceil(frames)) : 0;
    }

    /**
     * Pads the utterance with that index. The noise runs under the speech too. Its level and its colour, from white to
     * brown, are random.
     */
    Audio around(Audio word, int index) {
        // Neighbouring seeds start Random on much the same number, so they are scattered first.
        Random random = new Random((firstSeed + index) * 0x9E37_79B9_7F4A_7C15L);
        float[] samples = word.samples();
        float peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        double level =
                peak * Math.pow(10, -(LEAST_DECIBELS + (MOST_DECIBELS - LEAST_DECIBELS) * random.nextDouble()) / 20);
        double pole = Math.min(0.98, Math.max(0, 1.4 * random.nextDouble() - 0.3));
        double drive = level * Math.sqrt(12 * (1 - pole * pole)); // The variance of uniform noise is 1/12.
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
