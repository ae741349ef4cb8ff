package org.cepstra.io.text;

import java.util.Collection;
import java.util.stream.Collectors;

/** Writes warnings to the {@link System.Logger} {@code org.cepstra}, for callers that supply no listener. */
public final class Log {
    private Log() {}

    public static void warn(String message) {
        System.getLogger("org.cepstra").log(System.Logger.Level.WARNING, message);
    }

    /** Joins the first 20 names with commas for a message, and says how many more there are. */
    public static String some(Collection<String> names) {
        int most = 20;
        String first = names.stream().limit(most).collect(Collectors.joining(", "));
        return names.size() > most ? first + " and " + (names.size() - most) + " more" : first;
    }
}
