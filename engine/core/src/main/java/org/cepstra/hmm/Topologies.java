package org.cepstra.hmm;

import java.util.Arrays;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.contracts.Contracts;

/** Starting points for training. Baum-Welch keeps a zero a zero, so the shape stays. */
public final class Topologies {
    private Topologies() {}

    /** Any state may start, follow any other, and end. Each keeps itself with that probability. */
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

    /** From the first state to the last, by jumps of at most {@code maxJump}. */
    public static Transitions leftRight(int states, int maxJump, double stay) {
        return parallel(1, states, maxJump, stay);
    }

    /** Left-right paths side by side, as for two ways to say a word. Path p has the states from {@code p * states}. */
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
