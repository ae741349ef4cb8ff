package org.cepstra.corpus;

import java.nio.file.Path;
import java.util.StringJoiner;

/** A path as text, with its names read as UTF-8 where the locale cannot spell them. */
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

    /** The last name, or {@code /} for a root. */
    static String nameOf(Path path) {
        Path name = path.getFileName();
        return name == null ? "/" : of(name);
    }

    /** Whether the locale could spell every byte that it was made from. */
    static boolean isWhole(String text) {
        return text.indexOf('\uFFFD') < 0;
    }

    /** Whatever the locale, a URI holds the bytes of a name, and decodes them as UTF-8. */
    private static String fromBytes(Path name) {
        String whole = name.toUri().getPath().replaceFirst("/$", "");
        return whole.substring(whole.lastIndexOf('/') + 1);
    }
}
