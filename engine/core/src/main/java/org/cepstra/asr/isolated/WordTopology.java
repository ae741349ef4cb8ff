package org.cepstra.asr.isolated;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.cepstra.kernels.Transitions;

/**
 * Optional silence, the word's states in order with none skipped, optional silence. Only how long each of the word's
 * states lasts is learnt. What silence costs is fixed, so that it is the same for every word.
 */
final class WordTopology {
    private static final double SILENCE_PRESENT = 0.5;
    private static final double SILENCE_STAY = 0.95;

    /** However the examples went, a state may last one frame or many. */
    private static final double LEAST_PROBABILITY = 0.02;

    private WordTopology() {}

    /** From the probability of staying in each of the word's own states, which are numbered from 1. */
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
