package org.cepstra.io.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.cepstra.io.InputException;

/** Turns I/O exceptions into messages that a user can understand. */
public final class Trouble {
    private Trouble() {}

    /** Wraps an I/O error in a message that names the temporary folder and says how to choose another. */
    public static UncheckedIOException ofTemporaryFolder(IOException trouble) {
        return new UncheckedIOException(
                new InputException("the temporary folder " + System.getProperty("java.io.tmpdir") + ": "
                        + describe(trouble) + "; make room, or name another in TMPDIR or java.io.tmpdir"));
    }

    /** Wraps an exception in one whose message is the file's name followed by {@link #describe the cause}. */
    public static InputException about(Object file, IOException trouble) {
        InputException named = new InputException(file + ": " + describe(trouble));
        named.initCause(trouble);
        return named;
    }

    /** Describes the cause of an exception in a few words. The JDK's own message is often only a path. */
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
