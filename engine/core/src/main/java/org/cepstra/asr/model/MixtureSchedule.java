package org.cepstra.asr.model;

import java.util.stream.IntStream;

/**
 * How Gaussian mixtures are trained. Training starts with one Gaussian in each state. It then alternates between
 * re-estimating the model and doubling the Gaussians.
 *
 * @param mixtures the number of Gaussians that a state should end with
 * @param iterations the number of Baum-Welch iterations at each size
 * @param varianceFloor the least variance, as a fraction of the variance of all the training data
 */
public record MixtureSchedule(int mixtures, int iterations, double varianceFloor) {
    /** Backgrounds vary more than any sound of speech, so silence gets this many times as many Gaussians. */
    public static final int SILENCE_FACTOR = 2;

    /** Returns the sizes 1, 2, 4 and so on, up to the final one. */
    public int[] sizes() {
        return IntStream.iterate(1, size -> size < 2 * mixtures, size -> 2 * size)
                .map(size -> Math.min(size, mixtures))
                .toArray();
    }
}
