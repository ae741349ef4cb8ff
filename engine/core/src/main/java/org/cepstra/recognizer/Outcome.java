package org.cepstra.recognizer;

import org.cepstra.corpus.Utterance;

/** What became of one utterance of a corpus. */
public sealed interface Outcome {
    Utterance utterance();

    /**
     * It was scored, and lasts that many seconds.
     *
     * @param matches false if its best label does not pass the {@link Threshold}
     */
    record Recognized(Utterance utterance, Recognition recognition, double seconds, boolean matches)
            implements Outcome {}

    /** It could not be scored. */
    record Failed(Utterance utterance, String reason) implements Outcome {}
}
