package org.cepstra.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.jspecify.annotations.Nullable;

/** Writes text to standard output or to a file. In both cases, a closed pipe or a full disk stops the work. */
final class Output {
    /**
     * A PrintWriter reports an error only when it is asked, and asking flushes it, so it is asked only now and then.
     */
    private static final int WRITES_BETWEEN_CHECKS = 128;

    private Output() {}

    /** A consumer that may fail to write what it is given. */
    interface Sink<T> {
        void accept(T value) throws IOException;
    }

    /** Produces the text of an output, piece by piece. */
    interface Content {
        void writeTo(Sink<String> out) throws IOException;
    }

    /** A piece of work that may fail to write. */
    interface Action {
        void run() throws IOException;
    }

    /** Writes the content to the file, whole or not at all. If the file is null, writes it to standard output. */
    static void write(@Nullable Path file, Console console, Content content) throws IOException {
        if (file != null) {
            AtomicFile.write(file, stream -> {
                Sink<String> encoder = text -> stream.write(text.getBytes(StandardCharsets.UTF_8));
                checked(() -> content.writeTo(encoder));
            });
            return;
        }

        AtomicInteger writes = new AtomicInteger();
        content.writeTo(text -> {
            if (Console.TERMINAL || writes.incrementAndGet() % WRITES_BETWEEN_CHECKS == 0) {
                console.eraseProgress(); // The rows and the progress line may share one screen.
                printNow(console.out(), text);
            } else {
                console.out().write(text);
            }
        });
    }

    /** Prints and flushes the text, and fails if any output so far was lost. */
    static void printNow(PrintWriter out, String text) throws InputException {
        out.write(text);
        if (out.checkError()) {
            throw new InputException(Main.OUTPUT_LOST);
        }
    }

    /** Runs an action inside a callback of the library, which may throw no IOException. See {@link #checked}. */
    static void unchecked(Action action) {
        try {
            action.run();
        } catch (IOException unwritten) {
            throw new UncheckedIOException(unwritten);
        }
    }

    /** Runs an action whose callbacks use {@link #unchecked}, and throws their failure as an IOException again. */
    static void checked(Action action) throws IOException {
        try {
            action.run();
        } catch (UncheckedIOException unwritten) {
            throw Objects.requireNonNull(unwritten.getCause());
        }
    }
}
