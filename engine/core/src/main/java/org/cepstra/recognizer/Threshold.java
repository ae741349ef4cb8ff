package org.cepstra.recognizer;

import java.io.Serializable;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/**
 * The values that the best label must reach to count as a match. A model with one label is always fully confident, so
 * only the score can refuse there. Under any threshold but {@link #NONE}, silence and steady sounds are no match
 * either, because they are close to some state of every model. The exception is a best label that names such a sound,
 * as {@code silence} or {@code _background_noise_} does.
 *
 * @param leastConfidence the least {@link Hypothesis#confidence}, from 0 to 1
 * @param leastScore the least {@link Hypothesis#score}
 */
public record Threshold(double leastConfidence, double leastScore) implements Serializable {
    /** The threshold that accepts everything. */
    public static final Threshold NONE = new Threshold(0, Double.NEGATIVE_INFINITY);

    /** The threshold that refuses only silence and steady sounds. Evaluation and the commands use it by default. */
    public static final Threshold SPEECH = new Threshold(0, -Double.MAX_VALUE);

    private static final Pattern BACKGROUND =
            Pattern.compile("(?i)(.*[\\W_])?(sil|silence|noise|background|hum|hiss)([\\W_].*)?");

    /** Requires a confidence from 0 to 1. */
    public Threshold {
        if (!(leastConfidence >= 0 && leastConfidence <= 1) || Double.isNaN(leastScore)) {
            throw new IllegalArgumentException(
                    "a threshold needs a confidence from 0 to 1, and a score that is a number");
        }
    }

    /** Judges the recognition of a recording. The supplier tells whether the recording is a steady sound. */
    boolean accepts(Recognition recognition, BooleanSupplier steady) {
        if (leastConfidence == 0 && leastScore == NONE.leastScore) {
            return true;
        }
        if (leastConfidence > 0 || leastScore > SPEECH.leastScore) {
            Hypothesis best = recognition.best();
            if (!(best.confidence() >= leastConfidence && best.score() >= leastScore)) {
                return false;
            }
        }
        return !steady.getAsBoolean()
                || BACKGROUND.matcher(recognition.best().label()).matches();
    }
}
