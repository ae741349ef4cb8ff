package org.cepstra.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.featurefile.FeatureMatrix;
import org.cepstra.featurefile.KaldiArchive;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * Writes the output of {@code cepstra features}. The output is one feature file, a Kaldi archive with its index and
 * manifest, or a folder of feature files with its manifest.
 */
final class FeatureOutput {
    private static final String HEADER = "path\tlabel\tspeaker";

    private final List<Utterance> corpus;
    private final Path output;
    private final FeatureFormat format;
    private final boolean folder;
    private final FileKeys keys;

    /** Computes features, and passes those of each usable utterance to a consumer. */
    interface Source {
        void forEach(BiConsumer<Utterance, FeatureMatrix> results);
    }

    private interface Sink {
        void accept(Utterance utterance, FeatureMatrix features) throws IOException;
    }

    /** Plans the files to write. */
    FeatureOutput(Path output, @Nullable FeatureFormat chosen, List<Utterance> corpus) throws IOException {
        this.corpus = corpus;
        this.output = output;
        Optional<FeatureFormat> named = Files.isDirectory(output) ? Optional.empty() : FeatureFormat.of(output);
        folder = named.isEmpty();
        format = named.orElse(Objects.requireNonNullElse(chosen, FeatureFormat.NPY));
        if (folder
                && !Files.isDirectory(output)
                && (Files.exists(output) || String.valueOf(output.getFileName()).matches(".+\\.[A-Za-z]\\w{1,3}"))) {
            throw new InputException(output + ": is not a folder, and does not end in .npy, .htk, .ark or .csv");
        }
        if ((chosen != null && chosen != format) || (folder && format == FeatureFormat.ARK)) {
            throw new InputException(output + ": does not suit --format, which picks npy, htk or csv for a folder");
        }
        if (!folder && format != FeatureFormat.ARK && corpus.size() > 1) {
            throw new InputException(output + ": holds one recording, and there are " + corpus.size()
                    + "; name a folder or a .ark file");
        }
        keys = new FileKeys(corpus, folder ? FileKeys.UNFIT_FOR_FILES : FileKeys.UNFIT_FOR_ARCHIVES);
        if (!folder) {
            AtomicFile.checkWritable(output);
        }
    }

    /** Refuses to replace an input, a recording or a model. */
    void check(Predicate<Path> inputs) throws IOException {
        Stream<Path> files = folder ? corpus.stream().map(this::fileOf) : Stream.of(output);
        OutputFile.RESULTS.check(Stream.concat(files, lists().stream()).toList(), inputs);
    }

    /**
     * Refuses to replace a file that this command did not write. A user's own table may be called labels.csv or
     * features.tsv, a list of recordings wav.scp, and a recording's annotation may have the recording's name.
     */
    void refuseForeignFiles() throws IOException {
        List<String> rows = lists().isEmpty() ? List.of() : earlierManifest();
        if (!rows.isEmpty() && !rows.getFirst().equals(HEADER)) {
            OwnFile.refuseForeign(List.of(manifestFile()));
        }
        if (folder) {
            // A file may have lost its mark in a copy. The manifest still shows that it holds features from here.
            Set<String> listed = rows.stream().map(row -> row.split("\t", 2)[0]).collect(Collectors.toSet());
            OwnFile.refuseForeign(corpus.stream()
                    .filter(utterance -> !listed.contains(Text.cell(nameOf(utterance), '\t')))
                    .map(this::fileOf)
                    .toList());
        } else {
            refuseOthersList();
        }
    }

    private List<String> earlierManifest() throws IOException {
        return Files.isRegularFile(manifestFile())
                ? new String(Files.readAllBytes(manifestFile()), StandardCharsets.UTF_8)
                        .lines()
                        .toList()
                : List.of();
    }

    private void refuseOthersList() throws IOException {
        Path list = format == FeatureFormat.ARK ? indexFile() : output;
        if (!Files.isRegularFile(list) || Files.size(list) == 0) {
            return;
        }
        boolean foreign = format == FeatureFormat.CSV && !FeatureFormat.isNumericTable(list);
        if (format == FeatureFormat.ARK) {
            // The index is read as Latin-1, in which any bytes are valid.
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
        return output.resolve(nameOf(utterance));
    }

    private String nameOf(Utterance utterance) {
        return keys.of(utterance) + "." + format.extension();
    }

    private Path indexFile() {
        return output.resolveSibling(String.valueOf(output.getFileName()).replaceFirst("\\.[^.]*$", ".scp"));
    }

    /** Returns the manifest's path. For x.ark it is x.ark.tsv, because x.tsv may be the corpus's own manifest. */
    private Path manifestFile() {
        return folder ? output.resolve("features.tsv") : output.resolveSibling(output.getFileName() + ".tsv");
    }

    /** Returns the files that list what was written. */
    private List<Path> lists() {
        return folder
                ? List.of(manifestFile())
                : format == FeatureFormat.ARK ? List.of(indexFile(), manifestFile()) : List.of();
    }

    /** Writes the features that the source computes, and then the files that list them. */
    void write(FrontEnd frontEnd, Console console, Source source) throws IOException {
        StringBuilder manifest = new StringBuilder(HEADER + "\n");
        if (format == FeatureFormat.ARK) {
            StringBuilder index = new StringBuilder();
            AtomicFile.write(output, stream -> {
                KaldiArchive archive = new KaldiArchive(stream);
                drain(source, (utterance, features) -> {
                    long offset = archive.write(keys.of(utterance), features);
                    index.append(
                            keys.of(utterance) + " " + output.toAbsolutePath().normalize() + ":" + offset + "\n");
                    manifest.append(row(output.getFileName() + ":" + offset, utterance));
                });
            });
            OwnFile.write(indexFile(), index);
        } else {
            drain(source, (utterance, features) -> {
                manifest.append(row(nameOf(utterance), utterance));
                OwnFile.write(folder ? fileOf(utterance) : output, stream -> format.write(features, frontEnd, stream));
            });
        }
        if (!lists().isEmpty()) {
            warnOfMissingTranscripts(console);
            if (OwnFile.isForeign(manifestFile())
                    && !earlierManifest().equals(manifest.toString().lines().toList())) {
                keepEarlierManifest(console);
            }
            OwnFile.write(manifestFile(), manifest);
        }
    }

    /** A manifest has no way to tell a transcript that is missing from one that is empty. */
    private void warnOfMissingTranscripts(Console console) {
        long missing = corpus.stream()
                .filter(utterance ->
                        utterance.label() == null && utterance.refusal().isEmpty())
                .count();
        if (missing > 0
                && corpus.stream()
                        .anyMatch(utterance ->
                                Objects.toString(utterance.label(), "").contains(" "))) {
            console.warning(manifestFile() + ": the transcript is missing for " + Text.count(missing, "recording")
                    + "; fill those rows in or delete them, or evaluate will take them to have no words");
        }
    }

    /** Its labels may have been corrected by hand. */
    private void keepEarlierManifest(Console console) throws IOException {
        Path copy = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> Path.of(manifestFile() + "." + n + ".bak"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        Files.copy(manifestFile(), copy);
        console.warning(manifestFile() + ": may have been edited, so the earlier one is kept as " + copy);
    }

    /** Passes all features of the source to the sink, and fails if there are none. */
    private void drain(Source source, Sink sink) throws IOException {
        AtomicBoolean written = new AtomicBoolean();
        Output.checked(() -> source.forEach((utterance, features) -> {
            Output.unchecked(() -> sink.accept(utterance, features));
            written.set(true);
        }));
        if (!written.get()) {
            throw new InputException(output + ": not written, because no recording could be used");
        }
    }

    private static String row(String path, Utterance utterance) {
        return Stream.of(path, Objects.toString(utterance.label(), ""), Objects.toString(utterance.speaker(), ""))
                .map(cell -> Text.cell(cell, '\t'))
                .collect(Collectors.joining("\t", "", "\n"));
    }

    @Override
    public String toString() {
        String names = lists().stream().map(Path::toString).collect(Collectors.joining(" and "));
        return output + (names.isEmpty() ? "" : ", listed in " + names);
    }
}
