package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.AtomicFile;
import org.cepstra.io.InputException;

/** Checks on a file that a command will write, made before the work and not after it. */
final class OutputFile {
    private OutputFile() {}

    /** Refuses a file that cannot be written, or that the command also reads. */
    static void check(Path output, List<Path> inputs, List<Utterance> corpus) throws IOException {
        AtomicFile.checkWritable(output);
        if (!Files.isRegularFile(output)) {
            return;
        }
        for (Path input : Stream.concat(inputs.stream(), corpus.stream().map(Utterance::file))
                .toList()) {
            if (Files.exists(input) && Files.isSameFile(input, output)) {
                throw new InputException(output + ": is also an input; choose another name for the output");
            }
        }
    }
}
