package org.cepstra.asr.acoustic;

import java.io.Serializable;
import java.util.List;

/**
 * The left-right HMM of one phone in one context. It has no skips.
 *
 * @param states the numbers of its states in the {@link AcousticModel}'s pool, in the order that a path takes them
 */
public record PhoneHmm(List<Integer> states) implements Serializable {
    /** Copies the list. */
    public PhoneHmm {
        states = List.copyOf(states);
    }

    public int size() {
        return states.size();
    }
}
