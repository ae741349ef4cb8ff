package org.cepstra.asr.data;

import java.io.Serializable;

/** Decides whether a method can train on an utterance. It is serializable, so that it can run where the audio lies. */
@FunctionalInterface
public interface UtteranceCheck extends Serializable {
    /** Throws an {@link IllegalArgumentException} with the reason if the utterance is of no use. */
    void check(String label, int frames);
}
