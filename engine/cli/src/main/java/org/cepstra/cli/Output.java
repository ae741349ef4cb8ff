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
import picocli.CommandLine.Model.CommandSpec;

/** Text for standard output or for a file. Either way, a closed pipe or a full disk stops the work. */
final class Output {
    /** Standard output shows trouble only when asked, and asking flushes it. */
    private static final int WRITES_BETWEEN_CHECKS = 128;

    private Output() {}

    /** Takes text. */
    interface Out {
        void write(String text) throws IOException;
    }

    /** Gives text. */
    interface Content {
        void writeTo(Out out) throws IOException;
    }

    /** Something that writes. */
    interface Action {
        void run() throws IOException;
    }

    /** To the file, whole or not at all, if there is one. */
    static void write(@Nullable Path file, CommandSpec command, Console console, Content content) throws IOException {
        if (file != null) {
            AtomicFile.write(file, stream -> {
                try {
                    content.writeTo(text -> stream.write(text.getBytes(StandardCharsets.UTF_8)));
                } catch (UncheckedIOException unwritten) {
                    throw Objects.requireNonNull(unwritten.getCause());
                }
            });
            return;
        }
        PrintWriter out = command.commandLine().getOut();
        AtomicInteger writes = new AtomicInteger();
        content.writeTo(text -> {
            if (Console.TERMINAL || writes.incrementAndGet() % WRITES_BETWEEN_CHECKS == 0) {
                console.eraseProgress(); // rows and progress may share a screen
                printNow(out, text);
            } else {
                out.write(text);
            }
        });
    }

    static void printNow(PrintWriter out, String text) throws InputException {
        out.write(text);
        if (out.checkError()) {
            throw new InputException(Main.OUTPUT_LOST);
        }
    }

    /** For the library's callbacks. */
    static void unchecked(Action action) {
        try {
            action.run();
        } catch (IOException unwritten) {
            throw new UncheckedIOException(unwritten);
        }
    }
}
