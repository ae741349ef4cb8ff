package org.cepstra.asr.acoustic;

import java.io.Serializable;
import java.util.List;

/**
 * Chooses the states that model a phone in its context. Several contexts may be given the same state, which is called
 * tying. The search graphs and embedded training choose their states through this interface alone. An implementation is
 * immutable.
 */
public interface ContextDependency extends Serializable {
    /** Returns the HMM of a pause. */
    PhoneHmm silence();

    /** Tells whether there is a model of the phone. If there is, there is one for every context. */
    boolean has(String phone);

    /** Returns the HMM of a phone that {@link #has} accepts. */
    PhoneHmm hmm(Triphone context);

    /** Tells whether every phone of a pronunciation has a model. */
    default boolean canSay(List<String> phones) {
        return phones.stream().allMatch(this::has);
    }

    /** Returns the HMM of each phone of a pronunciation. Contexts do not reach across the word's edges. */
    default List<PhoneHmm> say(List<String> phones) {
        return Triphone.within(phones).stream().map(this::hmm).toList();
    }
}
