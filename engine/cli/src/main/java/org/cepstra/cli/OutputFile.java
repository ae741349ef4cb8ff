package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.corpus.reading.FileKind;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.cepstra.io.files.Trouble;

/**
 * The kinds of file that a command writes. A command checks its output before it starts work, so that a bad name costs
 * neither time nor data.
 */
public enum OutputFile {
    /** A model, which may replace an earlier model. */
    MODEL,

    /** Any other output, which must not replace a model. */
    RESULTS;

    /** Refuses an output that cannot be written, or that would replace something which must not be lost. */
    public void check(Path output, Predicate<Path> inputs) throws IOException {
        AtomicFile.checkWritable(output);
        if (Files.isRegularFile(output) && String.valueOf(output.getFileName()).matches("(?i).*\\.(TextGrid|mlf)")) {
            throw inUse(output, "a file of annotations");
        }
        check(List.of(output), inputs);
    }

    /** Checks many outputs at once. Their folders need not exist yet. */
    void check(List<Path> outputs, Predicate<Path> inputs) throws IOException {
        for (Path output : outputs) {
            if (Files.isRegularFile(output)) {
                AtomicFile.checkWritable(output);
                checkReplacing(output, inputs);
            }
        }
    }

    /**
     * Refuses to replace an existing file that is an input, a recording, a file of a Kaldi data directory or, unless
     * the output is a model itself, a model.
     */
    public void checkReplacing(Path output, Predicate<Path> inputs) throws IOException {
        boolean ofKaldi = Set.of("wav.scp", "feats.scp", "segments", "text", "utt2spk")
                .contains(String.valueOf(output.getFileName()));
        if (ofKaldi
                && Stream.of("wav.scp", "feats.scp").map(output::resolveSibling).anyMatch(Files::exists)) {
            throw inUse(output, "part of a Kaldi data directory");
        }
        if (inputs.test(output)) {
            throw new InputException(output + ": is also an input; choose another name for the output");
        }
        // This happens when the user types "-o *.wav" and forgets the name of the output.
        if (FileKind.isAudio(output)) {
            throw inUse(output, "a recording");
        }
        if (this != MODEL && FileKind.of(output) == FileKind.MODEL) {
            throw inUse(output, "a model");
        }
    }

    /** Returns a test of whether a path leads to one of these files, by any spelling or link. */
    public static Predicate<Path> anyOf(Stream<Path> files) {
        Set<Path> places = files.map(OutputFile::place).collect(Collectors.toSet());
        return path -> places.contains(place(path));
    }

    private static Path place(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException missing) {
            return file;
        }
    }

    private static InputException inUse(Path output, String kind) {
        return new InputException(
                output + ": is " + kind + ", which would be lost; choose another name for the output");
    }

    /** Creates a folder and any missing parents. */
    static void createFolders(Path path) throws InputException {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
        } catch (FileAlreadyExistsException inTheWay) {
            throw new InputException(inTheWay.getFile() + ": is not a folder; choose another name for the output");
        } catch (IOException trouble) {
            throw Trouble.about(path, trouble);
        }
    }
}
