package org.cepstra.corpus;

import java.nio.file.Path;
import java.util.StringJoiner;

/** Converts paths to text. A file name that the locale's encoding cannot decode is read as UTF-8. */
final class PathText {
    private PathText() {}

    static String of(Path path) {
        String text = path.toString();
        if (isWhole(text)) {
            return text;
        }
        Path root = path.getRoot();
        StringJoiner names =
                new StringJoiner(path.getFileSystem().getSeparator(), root == null ? "" : root.toString(), "");
        path.forEach(name -> names.add(isWhole(name.toString()) ? name.toString() : fromBytes(name)));
        return names.toString();
    }

    /** Returns the last part of a path, or {@code /} for a root. */
    static String nameOf(Path path) {
        Path name = path.getFileName();
        return name == null ? "/" : of(name);
    }

    /** Returns whether the text was decoded without loss, that is, whether it has no replacement character. */
    static boolean isWhole(String text) {
        return text.indexOf('\uFFFD') < 0;
    }

    /** Decodes a name as UTF-8 by way of its URI, which preserves the name's bytes in every locale. */
    private static String fromBytes(Path name) {
        String whole = name.toUri().getPath().replaceFirst("/$", "");
        return whole.substring(whole.lastIndexOf('/') + 1);
    }
}
