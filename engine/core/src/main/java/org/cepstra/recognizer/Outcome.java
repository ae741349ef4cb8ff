package org.cepstra.recognizer;

import org.cepstra.corpus.Utterance;

/** The result of recognising one utterance of a corpus. */
public sealed interface Outcome {
    /** Returns the utterance that this is the outcome of. */
    Utterance utterance();

    /**
     * An utterance that was scored.
     *
     * @param seconds its length
     * @param matches false if its best label does not pass the {@link Threshold}
     */
    record Recognized(Utterance utterance, Recognition recognition, double seconds, boolean matches)
            implements Outcome {}

    /** An utterance that could not be scored, with the reason in words. */
    record Failed(Utterance utterance, String reason) implements Outcome {}
}
