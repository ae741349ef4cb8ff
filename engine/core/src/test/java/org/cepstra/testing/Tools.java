package org.cepstra.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** Other programs that tests compare with. */
public final class Tools {
    private Tools() {}

    /** Runs one in a folder, and returns its output. If it is not installed, the calling test is skipped. */
    public static byte[] run(Path folder, String commandLine) throws IOException {
        List<String> command = List.of(commandLine.split(" +"));
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException absent) {
            return Assumptions.abort("needs " + command.getFirst());
        }
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.onExit().join().exitValue()).as(commandLine).isZero();
        return output;
    }
}
