package org.cepstra.kernels;

/**
 * The forward, backward and Viterbi recursions of one hidden Markov model. They read a matrix [frame][state] of
 * emission scores {@code ln b_j(o_t)}, so they work with any kind of emission density.
 *
 * <p>All values are natural logs. A score may be minus infinity, and a sequence that no path can produce gets a total
 * of minus infinity. A score of NaN or plus infinity makes the results of its own sequence meaningless, but does not
 * affect other sequences.
 *
 * <p>The caller supplies the arrays for the results. {@code totals} has the shape [sequence]. The lattices
 * {@code alpha} and {@code beta} are row-major [frame][state], with frames numbered like the rows of the scores.
 */
public interface Trellis {
    /** Returns the number of states, which is the number of columns that the scores must have. */
    int states();

    /** Writes each sequence's log-likelihood {@code ln P(O)}, summed over all paths, to {@code totals}. */
    void forward(Batch scores, Sequences sequences, double[] totals, Scratch scratch);

    /** Writes each sequence's {@code ln P(O)}, and the lattice {@code alpha_t(j) = ln P(o_1..o_t, q_t = j)}. */
    void forward(Batch scores, Sequences sequences, double[] totals, double[] alpha, Scratch scratch);

    /** Cuts row-major scores [frame][state] into sequences of these lengths, and returns each one's {@code ln P(O)}. */
    default double[] forward(float[] scores, int... lengths) {
        double[] totals = new double[lengths.length];
        forward(Batch.of(scores, states()), Sequences.ofLengths(lengths), totals, new Scratch());
        return totals;
    }

    /** Writes each sequence's {@code ln P(O)}, and the lattice {@code beta_t(i) = ln P(o_t+1..o_T, end | q_t = i)}. */
    void backward(Batch scores, Sequences sequences, double[] totals, double[] beta, Scratch scratch);

    /**
     * Writes the log-likelihood of each sequence's best path to {@code totals}, and the path's states to {@code path},
     * as [frame]. A tie between predecessors, or between last states, goes to the lowest state. An impossible sequence
     * gets the state -1 at every frame.
     */
    void viterbi(Batch scores, Sequences sequences, double[] totals, int[] path, Scratch scratch);

    /**
     * Cuts row-major scores [frame][state] into sequences of these lengths, and returns their best paths one after
     * another, as a state for each frame.
     */
    default int[] viterbi(float[] scores, int... lengths) {
        Sequences sequences = Sequences.ofLengths(lengths);
        int[] path = new int[sequences.frames()];
        viterbi(Batch.of(scores, states()), sequences, new double[lengths.length], path, new Scratch());
        return path;
    }
}
