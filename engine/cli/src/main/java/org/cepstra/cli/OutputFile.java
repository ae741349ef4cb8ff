package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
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

    /**
     * Refuses an output that cannot be written, that is one of the inputs, or that would replace a recording, a file of
     * a Kaldi data directory or, unless it is a model itself, a model.
     */
    public void check(Path output, List<Path> inputs) throws IOException {
        AtomicFile.checkWritable(output);
        if (!Files.isRegularFile(output)) {
            return;
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, output)) {
                throw new InputException(output + ": is also an input; choose another name for the output");
            }
        }
        boolean ofKaldi = Set.of("wav.scp", "feats.scp", "segments", "text", "utt2spk")
                .contains(String.valueOf(output.getFileName()));
        if (ofKaldi
                && Stream.of("wav.scp", "feats.scp").map(output::resolveSibling).anyMatch(Files::exists)) {
            throw inUse(output, "part of a Kaldi data directory");
        }
        // This happens when the user types "-o *.wav" and forgets the name of the output.
        if (FileKind.isAudio(output)) {
            throw inUse(output, "a recording");
        }
        if (this != MODEL && FileKind.of(output) == FileKind.MODEL) {
            throw inUse(output, "a model");
        }
    }

    /** Checks an output against the recordings of a corpus, the sources that listed them, and the files of options. */
    void check(Path output, List<Utterance> corpus, List<Path> sources, List<Path> others) throws IOException {
        List<Path> inputs = new ArrayList<>(sources);
        inputs.addAll(others);
        if (Files.exists(output)) {
            // A corpus may be huge, so only the recordings that have the output's file name are compared with it.
            corpus.stream()
                    .map(Utterance::file)
                    .filter(file -> Objects.equals(file.getFileName(), output.getFileName()))
                    .forEach(inputs::add);
        }
        check(output, inputs);
    }

    /** Checks many outputs at once. Their folders need not exist yet. */
    void checkMany(List<Path> outputs, List<Path> inputs) throws IOException {
        List<Path> existing = outputs.stream().filter(Files::isRegularFile).toList();
        Set<Path> read = new HashSet<>();
        for (Path input : existing.isEmpty() ? List.<Path>of() : inputs) {
            if (Files.isRegularFile(input)) {
                read.add(input.toRealPath());
            }
        }
        for (Path output : existing) {
            check(output, read.contains(output.toRealPath()) ? List.of(output) : List.of());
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
