package org.cepstra.recognizer;

import java.io.Serializable;
import org.cepstra.audio.Audio;
import org.cepstra.signal.Endpoints;
import org.jspecify.annotations.Nullable;

/**
 * The values that the best label must reach to count as a match. A model with one label is always fully confident, so
 * only the score can refuse there. Under any threshold but {@link #NONE}, a steady sound is not a match either, because
 * silence is close to some state of every model.
 *
 * @param leastConfidence the least {@link Hypothesis#confidence}, from 0 to 1
 * @param leastScore the least {@link Hypothesis#score}
 */
public record Threshold(double leastConfidence, double leastScore) implements Serializable {
    /** The threshold that accepts everything. */
    public static final Threshold NONE = new Threshold(0, Double.NEGATIVE_INFINITY);

    /** Requires a confidence from 0 to 1. */
    public Threshold {
        if (!(leastConfidence >= 0 && leastConfidence <= 1) || Double.isNaN(leastScore)) {
            throw new IllegalArgumentException(
                    "a threshold needs a confidence from 0 to 1, and a score that is a number");
        }
    }

    /** The audio is null for a feature file. */
    boolean accepts(Recognition recognition, @Nullable Audio audio) {
        if (equals(NONE)) {
            return true;
        }
        Hypothesis best = recognition.best();
        return best.confidence() >= leastConfidence
                && best.score() >= leastScore
                && (audio == null || !Endpoints.isSteady(audio));
    }
}
