package org.cepstra.recognizer;

import java.util.Locale;

/** What a model tells apart. */
public enum Target {
    /** The model recognises each utterance's label: a word, a phrase or a transcript. */
    LABEL,
    /** The model recognises each utterance's speaker. */
    SPEAKER;

    /** Returns the name in lower case, which is also the name of its column in a manifest. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
