package org.cepstra.hmm;

import java.util.Arrays;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The customary shapes of an HMM's Markov chain, as starting points for training. Baum-Welch never makes a zero
 * probability positive, so a trained model keeps its shape.
 */
public final class Topologies {
    private Topologies() {}

    /**
     * Returns a fully connected chain: any state may come first, follow any other, or come last.
     *
     * @param stay the probability of each self-loop; the other states share the rest equally
     */
    public static Transitions ergodic(int states, double stay) {
        double[] start = new double[Contracts.positive("states", states)];
        double[] end = new double[states];
        Arrays.fill(start, 1.0 / states);
        Arrays.fill(end, 1);
        return Transitions.banded(
                start,
                -states,
                states,
                (from, to) -> states == 1 ? 1 : from == to ? stay : (1 - stay) / (states - 1),
                end);
    }

    /**
     * Returns a left-right (Bakis) chain, which starts in the first state, never goes back, and ends in the last.
     *
     * @param maxJump the most states that one transition may advance; 1 allows no skips
     * @param stay the probability of each self-loop; the forward transitions share the rest equally
     */
    public static Transitions leftRight(int states, int maxJump, double stay) {
        return parallel(1, states, maxJump, stay);
    }

    /**
     * Returns several equally likely {@linkplain #leftRight left-right} paths side by side, such as for two
     * pronunciations of a word.
     *
     * @param states the number of states in each path; path p begins at state {@code p * states}
     * @param maxJump the most states that one transition may advance
     * @param stay the probability of each self-loop
     */
    public static Transitions parallel(int paths, int states, int maxJump, double stay) {
        double[] start = new double[Contracts.positive("paths", paths) * Contracts.positive("states", states)];
        double[] end = new double[start.length];
        for (int path = 0; path < paths; path++) {
            start[path * states] = 1.0 / paths;
            end[(path + 1) * states - 1] = 1 - stay;
        }
        return Transitions.banded(
                start,
                0,
                Contracts.positive("the longest jump", maxJump),
                (from, to) -> from == to
                        ? stay
                        : from / states == to / states ? (1 - stay) / Math.min(maxJump, states - 1 - from % states) : 0,
                end);
    }
}
