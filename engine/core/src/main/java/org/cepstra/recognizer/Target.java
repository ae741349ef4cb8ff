package org.cepstra.recognizer;

import java.util.Locale;

/** What a model tells apart. */
public enum Target {
    LABEL,
    SPEAKER;

    /** In lower case, as the column of a manifest. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
