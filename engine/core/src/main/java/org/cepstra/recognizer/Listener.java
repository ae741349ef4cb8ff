package org.cepstra.recognizer;

import org.cepstra.corpus.Utterance;

/** Hears what happens during work on a corpus: on the caller's thread, and in the order of the corpus. */
public interface Listener {
    /** Ignores everything. */
    Listener SILENT = new Listener() {};

    /** A recording could not be used; the work goes on without it. */
    default void failed(Utterance utterance, String reason) {}

    /** Something about a recording that its owner should know. */
    default void warning(Utterance utterance, String message) {}

    /** Work on a stage has advanced. */
    default void progress(String stage, int done, int total) {}
}
