package org.cepstra.kernels;

/** The forward recursion of a whole vocabulary, which has work for every lane even when there is one utterance. */
public interface TrellisBank {
    int models();

    /** Writes {@code ln P(O | model)} row-major as [sequence][model]. Scores are as for {@link Trellis}. */
    void forward(Batch scores, Sequences sequences, double[] totals, Scratch scratch);
}
