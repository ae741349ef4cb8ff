package org.cepstra.method;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;

/** A {@link Classifier} prepared on a backend. Immutable, and safe to share. */
public interface Scorer {
    /** The values that it holds for each frame, by which batches are sized. */
    int columns();

    /** Row-major [utterance][label], for each frame on average. Higher is better. */
    double[] score(Batch rows, Sequences utterances, Scratch scratch);

    /** Divides totals [utterance][label] by their utterances' frames, in place. */
    static double[] perFrame(double[] totals, Sequences utterances) {
        for (int i = 0; i < totals.length; i++) {
            totals[i] /= utterances.length(i / (totals.length / utterances.count()));
        }
        return totals;
    }
}
