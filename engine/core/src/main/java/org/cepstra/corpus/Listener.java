package org.cepstra.corpus;

import org.cepstra.io.text.Log;

/** Hears what happens during work on a corpus: on the caller's thread, and in the order of the corpus. */
public interface Listener {
    /** Ignores everything. */
    Listener SILENT = new Listener() {};

    /** Passes failures and warnings to the {@link System.Logger}. */
    Listener LOGGING = new Listener() {
        @Override
        public void failed(Utterance utterance, String reason) {
            Log.warn(utterance.name() + ": " + reason);
        }

        @Override
        public void warning(Utterance utterance, String message) {
            Log.warn(utterance.name() + ": " + message);
        }

        @Override
        public void warning(String message) {
            Log.warn(message);
        }
    };

    /** A recording could not be used; the work goes on without it. */
    default void failed(Utterance utterance, String reason) {}

    /** Something about a recording that its owner should know. */
    default void warning(Utterance utterance, String message) {}

    /** Something about the work as a whole. */
    default void warning(String message) {}

    /** Work on a stage has advanced. */
    default void progress(String stage, int done, int total) {}
}
