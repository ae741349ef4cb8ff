package org.cepstra.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.featurefile.FeatureMatrix;
import org.cepstra.featurefile.KaldiArchive;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.jspecify.annotations.Nullable;

/** Where {@code features} writes: one file, an archive with its index and manifest, or a folder with its manifest. */
final class FeatureOutput {
    private final Path output;
    private final FeatureFormat format;
    private final boolean folder;
    private final FileKeys keys;
    private final StringBuilder manifest = new StringBuilder("path\tlabel\tspeaker\n");
    private final StringBuilder index = new StringBuilder();
    private int written;

    /** Hands each utterance's features over. */
    interface Source {
        void forEach(BiConsumer<Utterance, FeatureMatrix> results);
    }

    private interface Sink {
        void accept(Utterance utterance, FeatureMatrix features) throws IOException;
    }

    /** Refuses now whatever could not be written, or would replace an input. */
    FeatureOutput(Path output, @Nullable FeatureFormat chosen, List<Utterance> corpus, List<Path> inputs)
            throws IOException {
        this.output = output;
        Optional<FeatureFormat> named = Files.isDirectory(output) ? Optional.empty() : FeatureFormat.of(output);
        folder = named.isEmpty();
        format = named.orElse(Objects.requireNonNullElse(chosen, FeatureFormat.NPY));
        if (folder
                && !Files.isDirectory(output)
                && (Files.exists(output) || String.valueOf(output.getFileName()).matches(".+\\.[A-Za-z]\\w{1,3}"))) {
            throw new InputException(output + ": is no folder, and does not end in .npy, .htk, .ark or .csv");
        }
        if ((chosen != null && chosen != format) || (folder && format == FeatureFormat.ARK)) {
            throw new InputException(output + ": does not suit that --format, which is for the files of a folder");
        }
        if (!folder && format != FeatureFormat.ARK && corpus.size() > 1) {
            throw new InputException(output + ": holds one recording, and there are " + corpus.size()
                    + "; name a folder or a .ark file");
        }
        keys = new FileKeys(corpus, folder);
        List<Path> files =
                new ArrayList<>(folder ? corpus.stream().map(this::fileOf).toList() : List.of(output));
        files.addAll(
                folder
                        ? List.of(manifestFile())
                        : format == FeatureFormat.ARK ? List.of(indexFile(), manifestFile()) : List.of());
        OutputFile.checkMany(files, inputs);
        if (!folder) {
            AtomicFile.checkWritable(output);
            refuseOthersLists();
        }
    }

    /** A manifest may well be called labels.csv, and a list of recordings wav.scp. */
    private void refuseOthersLists() throws IOException {
        Path list = format == FeatureFormat.ARK ? indexFile() : output;
        if (!Files.isRegularFile(list) || Files.size(list) == 0) {
            return;
        }
        boolean foreign = format == FeatureFormat.CSV && !FeatureFormat.isNumericTable(list);
        if (format == FeatureFormat.ARK) {
            // Latin-1 reads any bytes.
            String name = new String(
                    (output.getFileName() + ":").getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
            try (Stream<String> lines = Files.lines(list, StandardCharsets.ISO_8859_1)) {
                foreign = lines.anyMatch(line -> !line.isBlank() && !line.contains(name));
            }
        }
        if (foreign) {
            throw new InputException(
                    list + ": holds something else, which would be lost; choose another name for the output");
        }
    }

    private Path fileOf(Utterance utterance) {
        return output.resolve(keys.of(utterance) + "." + format.extension());
    }

    private Path indexFile() {
        return output.resolveSibling(String.valueOf(output.getFileName()).replaceFirst("\\.[^.]*$", ".scp"));
    }

    /** Not the archive's own stem, which the corpus's manifest may well have. */
    private Path manifestFile() {
        return folder ? output.resolve("features.tsv") : output.resolveSibling(output.getFileName() + ".tsv");
    }

    void write(FrontEnd frontEnd, Source source) throws IOException {
        if (folder) {
            drain(source, (utterance, features) -> {
                Path file = fileOf(utterance);
                OutputFile.createFolders(Objects.requireNonNull(file.getParent()));
                AtomicFile.write(file, stream -> format.write(features, frontEnd, stream));
                list(keys.of(utterance) + "." + format.extension(), utterance);
            });
            writeText(manifestFile(), manifest);
        } else if (format == FeatureFormat.ARK) {
            AtomicFile.write(output, stream -> archive(source, new KaldiArchive(stream)));
            writeText(indexFile(), index);
            writeText(manifestFile(), manifest);
        } else {
            drain(
                    source,
                    (_, features) -> AtomicFile.write(output, stream -> format.write(features, frontEnd, stream)));
        }
    }

    private void archive(Source source, KaldiArchive archive) throws IOException {
        drain(source, (utterance, features) -> {
            String key = keys.of(utterance);
            long offset = archive.write(key, features);
            index.append(key + " " + output.toAbsolutePath().normalize() + ":" + offset + "\n");
            list(output.getFileName() + ":" + offset, utterance);
        });
    }

    private void drain(Source source, Sink sink) throws IOException {
        try {
            source.forEach((utterance, features) -> Output.unchecked(() -> {
                sink.accept(utterance, features);
                written++;
            }));
        } catch (UncheckedIOException unwritten) {
            throw Objects.requireNonNull(unwritten.getCause());
        }
        if (written == 0) {
            throw new InputException(output + ": not written, because no recording could be used");
        }
    }

    private void list(String path, Utterance utterance) {
        manifest.append(
                Stream.of(path, Objects.toString(utterance.label(), ""), Objects.toString(utterance.speaker(), ""))
                        .map(cell -> Text.cell(cell, '\t'))
                        .collect(Collectors.joining("\t", "", "\n")));
    }

    private static void writeText(Path file, StringBuilder text) throws IOException {
        AtomicFile.write(file, stream -> stream.write(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    @Override
    public String toString() {
        return folder
                ? output + ", listed in " + manifestFile()
                : format == FeatureFormat.ARK
                        ? output + ", listed in " + indexFile() + " and " + manifestFile()
                        : output.toString();
    }
}
