package org.cepstra.kernels;

/**
 * The expectation step of Baum-Welch training, for an HMM whose states emit Gaussian mixtures. It goes from features to
 * sums, so a device never has to send its lattices to the host.
 */
public interface Accumulator {
    /**
     * Adds up the posteriors of some sequences, in an order that is the same in every run. A sequence that no path
     * explains adds nothing.
     */
    Sums accumulate(Batch frames, Sequences sequences, Scratch scratch);

    /**
     * Sums of posterior probabilities over all frames. The Gaussians of all states are numbered in one list. The arrays
     * belong to the caller.
     *
     * @param logLikelihoods {@code ln P(O)} of each sequence
     * @param starts the expected number of sequences that start in each state
     * @param ends the expected number of sequences that end in each state
     * @param moves the expected number of each move, as [from][to - from - minJump]
     * @param counts the expected number of frames that each Gaussian emits
     * @param values the sum of those frames, each weighted by its posterior, as [Gaussian][dimension]
     * @param squares the sum of their squares, weighted in the same way
     */
    @SuppressWarnings("ArrayRecordComponent") // the caller adds these arrays up, and never compares them
    record Sums(
            double[] logLikelihoods,
            double[] starts,
            double[] ends,
            double[][] moves,
            double[] counts,
            double[][] values,
            double[][] squares) {
        /** Creates sums that are all zero. */
        public Sums(Transitions transitions, int gaussians, int dimension, int sequences) {
            this(
                    new double[sequences],
                    new double[transitions.states()],
                    new double[transitions.states()],
                    new double[transitions.states()][transitions.maxJump() - transitions.minJump() + 1],
                    new double[gaussians],
                    new double[gaussians][dimension],
                    new double[gaussians][dimension]);
        }
    }
}
