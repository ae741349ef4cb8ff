package org.cepstra.kernels;

/**
 * The recursions of one HMM over a matrix of emission scores [frame][state], {@code ln b_j(o_t)}. It knows nothing of
 * what produced them.
 *
 * <p>All values are natural logs. A score may be minus infinity, and a sequence that no path explains gets minus
 * infinity. A score of NaN or plus infinity makes its own sequence's results meaningless, and no other's. Lattices are
 * row-major [frame][state], and totals have one entry for each sequence.
 */
public interface Trellis {
    int states();

    /** {@code ln P(O)}, summed over all paths. */
    void forward(Batch scores, Sequences sequences, double[] totals, Scratch scratch);

    /** {@code ln P(O)} and the lattice {@code alpha_t(j) = ln P(o_1..o_t, q_t = j)}. */
    void forward(Batch scores, Sequences sequences, double[] totals, double[] alpha, Scratch scratch);

    /** {@code ln P(O)} of row-major scores, cut into sequences of these lengths. */
    default double[] forward(float[] scores, int... lengths) {
        double[] totals = new double[lengths.length];
        forward(Batch.of(scores, states()), Sequences.ofLengths(lengths), totals, new Scratch());
        return totals;
    }

    /** {@code ln P(O)} and the lattice {@code beta_t(i) = ln P(o_t+1..o_T, end | q_t = i)}. */
    void backward(Batch scores, Sequences sequences, double[] totals, double[] beta, Scratch scratch);

    /**
     * The best path's score, and its state at each frame. Of equal predecessors, and of equal last states, the lowest
     * is taken. An impossible sequence gets the state -1 throughout.
     */
    void viterbi(Batch scores, Sequences sequences, double[] totals, int[] path, Scratch scratch);

    /** The best paths through row-major scores, one after another. */
    default int[] viterbi(float[] scores, int... lengths) {
        Sequences sequences = Sequences.ofLengths(lengths);
        int[] path = new int[sequences.frames()];
        viterbi(Batch.of(scores, states()), sequences, new double[lengths.length], path, new Scratch());
        return path;
    }
}
