package org.cepstra.asr.model;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.TrellisBank;

/**
 * A {@link Classifier} prepared on a backend. Threads may share an instance.
 *
 * @param columns the number of values that it holds for each frame, which decides how large a batch may be
 */
public record Scorer(int columns, Function function) {
    /** Scores a batch of utterances. */
    @FunctionalInterface
    public interface Function {
        /** Returns the row-major scores [utterance][label], each divided by the number of frames. Higher is better. */
        double[] score(Batch rows, Sequences utterances, Scratch scratch);
    }

    /** Makes a scorer whose scores are the log-likelihoods from the forward algorithm. */
    public static Scorer of(TrellisBank bank, int columns) {
        return new Scorer(columns, (rows, utterances, scratch) -> {
            double[] totals = new double[utterances.count() * bank.models()];
            bank.forward(rows, utterances, totals, scratch);
            for (int i = 0; i < totals.length; i++) {
                totals[i] /= utterances.length(i / bank.models());
            }
            return totals;
        });
    }
}
