package org.cepstra.cli;

import org.cepstra.recognizer.Threshold;
import picocli.CommandLine.Option;

/** When the answer is that there is no match. */
final class ThresholdFlags {
    static final String NO_MATCH = "no match";

    @Option(
            names = "--threshold",
            paramLabel = "P",
            description = "Answers \"no match\" below this confidence, from 0 to 1.")
    private double confidence;

    @Option(names = "--min-score", paramLabel = "S", description = "Answers \"no match\" below this score.")
    private double score = Double.NEGATIVE_INFINITY;

    Threshold threshold() {
        return new Threshold(confidence, score);
    }
}
