package org.cepstra.recognizer;

/**
 * What the best label must reach to be an answer. A model of one label is always confident, so there only the score can
 * refuse.
 */
public record Threshold(double leastConfidence, double leastScore) {
    /** Accepts everything. */
    public static final Threshold NONE = new Threshold(0, Double.NEGATIVE_INFINITY);

    /** Requires a confidence from 0 to 1. */
    public Threshold {
        if (!(leastConfidence >= 0 && leastConfidence <= 1) || Double.isNaN(leastScore)) {
            throw new IllegalArgumentException(
                    "a threshold needs a confidence from 0 to 1, and a score that is a number");
        }
    }

    public boolean accepts(Hypothesis hypothesis) {
        return hypothesis.confidence() >= leastConfidence && hypothesis.score() >= leastScore;
    }
}
