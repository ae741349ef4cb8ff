package org.cepstra.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.TreeSet;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;

/** The report of one part of a job to the driver: the backends that it ran on, and its first failures and warnings. */
final class Notes implements Listener, Serializable {
    private static final long serialVersionUID = 1L;
    static final int MOST_FAILURES = 1000;
    private static final int MOST_WARNINGS = 100;

    final TreeSet<String> backends = new TreeSet<>();
    long failed;
    private final ArrayList<Note> notes = new ArrayList<>();
    private int warnings;

    private record Note(String name, String text, boolean fatal) implements Serializable {}

    @Override
    public void failed(Utterance utterance, String reason) {
        if (failed++ < MOST_FAILURES) {
            notes.add(new Note(utterance.name(), reason, true));
        }
    }

    @Override
    public void warning(Utterance utterance, String message) {
        if (warnings++ < MOST_WARNINGS) {
            notes.add(new Note(utterance.name(), message, false));
        }
    }

    /** Merges the notes of another part into these. */
    void add(Notes other) {
        long total = failed + other.failed;
        backends.addAll(other.backends);
        other.replay(this);
        failed = total;
    }

    private void replay(Listener listener) {
        for (Note note : notes) {
            Utterance utterance = Utterance.refused(note.name, note.text);
            if (note.fatal) {
                listener.failed(utterance, note.text);
            } else {
                listener.warning(utterance, note.text);
            }
        }
    }

    /** Passes the kept failures and warnings to a listener, and says how many failures were left out. */
    void tell(Listener listener) {
        replay(listener);
        if (failed > MOST_FAILURES) {
            listener.warning((failed - MOST_FAILURES) + " more recordings failed; run recognize to see every error");
        }
    }

    String backend() {
        return String.join("+", backends);
    }
}
