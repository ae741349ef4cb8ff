package org.cepstra.kernels;

/**
 * The forward recursions of many models, such as one for each word of a vocabulary. Running the models together gives
 * every lane work to do, even when there is only one utterance.
 */
public interface TrellisBank {
    /** Returns the number of models. */
    int models();

    /**
     * Writes {@code ln P(O | model)} to {@code totals}, row-major as [sequence][model]. The scores have a row for each
     * frame, and follow the rules of {@link Trellis}.
     */
    void forward(Batch scores, Sequences sequences, double[] totals, Scratch scratch);
}
