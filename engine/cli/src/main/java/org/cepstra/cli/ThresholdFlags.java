package org.cepstra.cli;

import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Threshold;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When the answer is that there is no match. */
public final class ThresholdFlags {
    public static final String NO_MATCH = "no match";

    @Option(
            names = "--threshold",
            paramLabel = "P",
            description = "Answers \"no match\" below this confidence, from 0 to 1.")
    private double confidence;

    @Option(names = "--min-score", paramLabel = "S", description = "Answers \"no match\" below this score.")
    private double score = Double.NEGATIVE_INFINITY;

    public ThresholdFlags() {}

    /** Refuses what has no meaning for the model, with a count of answers that may be null. */
    public Threshold threshold(Model model, @Nullable Integer nbest) {
        if (nbest != null && nbest < 1) {
            throw new IllegalArgumentException("--nbest must be at least 1, not " + nbest);
        }
        if (model.method().isConnected() && (confidence > 0 || (nbest != null && nbest > 1))) {
            throw new IllegalArgumentException("phone-hmm gives one sentence and no confidence; leave out --nbest"
                    + " and --threshold, or use --min-score");
        }
        return new Threshold(confidence, score);
    }
}
