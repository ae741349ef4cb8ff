package org.cepstra.hmm;

import java.util.ArrayList;
import java.util.List;

/** What the E step found in some sequences. */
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

    public TransitionCounts transitions() {
        return transitions;
    }

    public S state(int j) {
        return states.get(j);
    }

    /** Summed over the sequences that the model can explain. */
    public double logLikelihood() {
        return logLikelihood;
    }
}
