package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** Checks on a file that a command will write, made before the work and not after it. */
public final class OutputFile {
    private OutputFile() {}

    /** Refuses a file that cannot be written, that the command also reads, or that is a recording. */
    public static void check(Path output, List<Path> inputs) throws IOException {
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
        // As in -o *.wav, with the name forgotten.
        if (FileKind.isAudio(output)) {
            throw inUse(output, "a recording");
        }
    }

    /** Those of the corpus's files that have the output's name, and so may be it, with some other inputs. */
    static List<Path> inputs(Path output, List<Utterance> corpus, List<Path> sources, List<Path> others) {
        Stream<Path> namesakes = Files.exists(output)
                ? corpus.stream()
                        .map(Utterance::file)
                        .filter(file -> Objects.equals(file.getFileName(), output.getFileName()))
                : Stream.empty();
        return Stream.of(namesakes, sources.stream(), others.stream())
                .flatMap(paths -> paths)
                .toList();
    }

    /** For results that are not a model: refuses to put them in the place of one too. */
    public static void checkForResults(Path output, List<Path> inputs) throws IOException {
        check(output, inputs);
        if (Files.isRegularFile(output) && FileKind.of(output) == FileKind.MODEL) {
            throw inUse(output, "a model");
        }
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

    private static InputException inUse(Path output, String kind) {
        return new InputException(
                output + ": is " + kind + ", which would be lost; choose another name for the output");
    }

    static void createFolders(Path path) throws InputException {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
        } catch (FileAlreadyExistsException inTheWay) {
            throw new InputException(inTheWay.getFile() + ": is no folder; choose another name for the output");
        } catch (IOException trouble) {
            throw Trouble.about(path, trouble);
        }
    }
}
