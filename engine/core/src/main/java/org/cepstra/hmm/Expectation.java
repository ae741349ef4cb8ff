package org.cepstra.hmm;

import java.util.ArrayList;
import java.util.List;

/**
 * The result of the E step of {@link BaumWelch}: everything that the M step needs to know about some sequences.
 *
 * @param <S> the statistics from which one state's emissions are re-estimated
 */
public final class Expectation<S extends Statistics<S>> implements Statistics<Expectation<S>> {
    private static final long serialVersionUID = 1L;

    private final TransitionCounts transitions;
    private final ArrayList<S> states;
    private double logLikelihood;

    Expectation(TransitionCounts transitions, List<S> states, double logLikelihood) {
        this.transitions = transitions;
        this.states = new ArrayList<>(states);
        this.logLikelihood = logLikelihood;
    }

    @Override
    public void add(Expectation<S> other) {
        transitions.add(other.transitions);
        for (int j = 0; j < states.size(); j++) {
            states.get(j).add(other.states.get(j));
        }
        logLikelihood += other.logLikelihood;
    }

    /** Returns the expected numbers of starts, transitions and ends. */
    public TransitionCounts transitions() {
        return transitions;
    }

    /** Returns the emission statistics of state j. */
    public S state(int j) {
        return states.get(j);
    }

    /** Returns the sum of {@code ln P(O)} over the sequences, leaving out any whose probability is zero. */
    public double logLikelihood() {
        return logLikelihood;
    }
}
