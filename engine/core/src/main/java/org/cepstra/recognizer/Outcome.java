package org.cepstra.recognizer;

import org.cepstra.corpus.Utterance;

/** What became of one utterance of a corpus. */
public sealed interface Outcome {
    Utterance utterance();

    /** It was scored, and lasts that many seconds. */
    record Recognized(Utterance utterance, Recognition recognition, double seconds) implements Outcome {}

    /** It could not be scored. */
    record Failed(Utterance utterance, String reason) implements Outcome {}
}
