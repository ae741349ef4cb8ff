package org.cepstra.io.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.cepstra.io.InputException;

/** Failures of files, in words. */
public final class Trouble {
    private Trouble() {}

    /** The same trouble in words, with the file's name in front. */
    public static InputException about(Object file, IOException trouble) {
        InputException named = new InputException(file + ": " + describe(trouble));
        named.initCause(trouble);
        return named;
    }

    /** The cause of a failure in words. The JDK's own message is often nothing but a path. */
    public static String describe(IOException trouble) {
        String reason = switch (trouble) {
            case NoSuchFileException _ -> "no such file or folder; check the path";
            case AccessDeniedException _ -> "permission denied";
            case EOFException _ -> "cut off; copy it again";
            case FileSystemException system -> system.getReason();
            default -> trouble.getMessage();
        };
        return reason != null ? reason : trouble.getClass().getSimpleName();
    }
}
