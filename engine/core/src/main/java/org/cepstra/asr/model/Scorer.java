package org.cepstra.asr.model;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.TrellisBank;

/**
 * A {@link Classifier} prepared on a backend. Immutable, and safe to share.
 *
 * @param columns the values that it holds for each frame, by which batches are sized
 */
public record Scorer(int columns, Function function) {
    /** The work itself. */
    @FunctionalInterface
    public interface Function {
        /** Row-major [utterance][label], for each frame on average. Higher is better. */
        double[] score(Batch rows, Sequences utterances, Scratch scratch);
    }

    /** Log-likelihoods. */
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
