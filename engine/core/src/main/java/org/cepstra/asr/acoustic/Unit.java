package org.cepstra.asr.acoustic;

import java.io.Serializable;
import java.util.List;
import org.cepstra.kernels.GaussianMixture;

/**
 * A left-right HMM with no skips: silence, a phone, a phone between two others, or a whole word.
 *
 * @param stays each state's probability of lasting another frame
 */
public record Unit(String name, List<GaussianMixture> states, List<Double> stays) implements Serializable {
    /** Copies the lists, and refuses a probability that would close a way. */
    public Unit {
        states = List.copyOf(states);
        stays = List.copyOf(stays);
        if (states.isEmpty() || !stays.stream().allMatch(stay -> stay > 0 && stay < 1)) {
            throw new IllegalArgumentException("the unit " + name + " has impossible transitions");
        }
    }
}
