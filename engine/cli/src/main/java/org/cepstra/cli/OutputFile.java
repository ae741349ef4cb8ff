package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cepstra.audio.WavReader;
import org.cepstra.io.AtomicFile;
import org.cepstra.io.InputException;
import org.cepstra.recognizer.Model;

/** Checks on a file that a command will write, made before the work and not after it. */
final class OutputFile {
    private OutputFile() {}

    /** Refuses a file that cannot be written, that the command also reads, or that is a recording. */
    static void check(Path output, List<Path> inputs) throws IOException {
        AtomicFile.checkWritable(output);
        if (!Files.isRegularFile(output)) {
            return;
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, output)) {
                throw new InputException(output + ": is also an input; choose another name for the output");
            }
        }
        // As in -o *.wav, with the name forgotten.
        refuseIfItOpens(output, "a recording", () -> WavReader.sampleRate(output));
    }

    /** For results that are not a model: refuses to put them in the place of one too. */
    static void checkForResults(Path output, List<Path> inputs) throws IOException {
        check(output, inputs);
        refuseIfItOpens(output, "a model", () -> Model.load(output));
    }

    /** The same for many files, whose folders need not exist yet. */
    static void checkMany(List<Path> outputs, List<Path> inputs) throws IOException {
        List<Path> existing = outputs.stream().filter(Files::isRegularFile).toList();
        Set<Path> read = new HashSet<>();
        for (Path input : existing.isEmpty() ? List.<Path>of() : inputs) {
            if (Files.isRegularFile(input)) {
                read.add(input.toRealPath());
            }
        }
        for (Path output : existing) {
            checkForResults(output, read.contains(output.toRealPath()) ? List.of(output) : List.of());
        }
    }

    private static void refuseIfItOpens(Path output, String kind, Opener opener) throws InputException {
        if (!Files.isRegularFile(output)) {
            return;
        }
        try {
            opener.open();
        } catch (IOException somethingElse) {
            return;
        }
        throw new InputException(output + ": is " + kind + ", which would be lost; choose another name for the output");
    }

    private interface Opener {
        void open() throws IOException;
    }
}
