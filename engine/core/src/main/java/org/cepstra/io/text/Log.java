package org.cepstra.io.text;

import java.util.Collection;
import java.util.stream.Collectors;

/** Where the library's warnings go when the caller takes none: the {@link System.Logger} {@code org.cepstra}. */
public final class Log {
    private Log() {}

    public static void warn(String message) {
        System.getLogger("org.cepstra").log(System.Logger.Level.WARNING, message);
    }

    /** The first few of a list, for a message. */
    public static String some(Collection<String> names) {
        int most = 20;
        String first = names.stream().limit(most).collect(Collectors.joining(", "));
        return names.size() > most ? first + " and " + (names.size() - most) + " more" : first;
    }
}
