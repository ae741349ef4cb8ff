package org.cepstra.asr.acoustic;

import java.io.Serializable;
import java.util.List;
import org.cepstra.kernels.GaussianMixture;

/**
 * How phones sound: a pool of emitting states, and the rule that picks a phone's states from the pool.
 *
 * @param <C> the kind of rule
 */
public record AcousticModel<C extends ContextDependency>(List<EmittingState> states, C context)
        implements Serializable {
    /** Copies the list. */
    public AcousticModel {
        states = List.copyOf(states);
    }

    /** Returns the density of each state of the pool, in order. */
    public List<GaussianMixture> densities() {
        return states.stream().map(EmittingState::density).toList();
    }

    /** Returns the states of one phone, in the order that a path takes them. */
    public List<EmittingState> states(PhoneHmm hmm) {
        return hmm.states().stream().map(states::get).toList();
    }

    /** Counts the Gaussians of all states. */
    public int gaussians() {
        return densities().stream().mapToInt(GaussianMixture::components).sum();
    }
}
