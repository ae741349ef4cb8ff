package org.cepstra.asr.isolated;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.cepstra.kernels.Transitions;

/**
 * The transitions of a word's HMM. A path takes optional silence, each of the word's states in order, and optional
 * silence again. Only the self-loops of the word's own states are learnt. The probabilities of silence are fixed, so
 * that silence costs every word the same.
 */
final class WordTopology {
    private static final double SILENCE_PRESENT = 0.5;
    private static final double SILENCE_STAY = 0.95;

    /** Neither staying in a state nor leaving it may become less likely than this. */
    private static final double LEAST_PROBABILITY = 0.02;

    private WordTopology() {}

    /**
     * Builds the transitions from the self-loop probability of each of the word's own states, which are numbered from
     * 1.
     */
    static Transitions of(int states, IntToDoubleFunction wordStay) {
        int last = states + 1;
        double[] stay = new double[last + 1];
        Arrays.setAll(
                stay,
                j -> j == 0 || j == last
                        ? SILENCE_STAY
                        : Math.clamp(wordStay.applyAsDouble(j), LEAST_PROBABILITY, 1 - LEAST_PROBABILITY));
        double[] start = new double[last + 1];
        start[0] = SILENCE_PRESENT;
        start[1] = 1 - SILENCE_PRESENT;
        double[] end = new double[last + 1];
        end[states] = (1 - stay[states]) * (1 - SILENCE_PRESENT);
        end[last] = 1 - SILENCE_STAY;
        return Transitions.banded(start, 0, 1, (from, to) -> from == to ? stay[from] : 1 - stay[from] - end[from], end);
    }
}
