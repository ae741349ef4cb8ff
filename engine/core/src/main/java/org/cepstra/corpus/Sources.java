package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cepstra.audio.codec.Formats;
import org.cepstra.corpus.layout.Documents;
import org.cepstra.corpus.layout.Layout;
import org.cepstra.corpus.layout.Names;
import org.cepstra.corpus.layout.Signs;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.io.InputException;
import org.cepstra.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Tells what kind of thing a source is, and lists the recordings in it.
 *
 * @param layouts the layouts that may know a source as one of their own lists
 * @param strict whether a transcript that cannot be read is an error
 */
record Sources(List<Layout> layouts, Documents documents, NameLabels labels, boolean strict) {
    private static final Set<String> LISTS =
            Set.of("tsv", "csv", "txt", "tab", "jsonl", "ndjson", "json", "lst", "list", "scp");
    private static final Set<String> WORKBOOKS = Set.of("xlsx", "xls", "ods", "numbers");
    private static final int MOST_TITLE_LINES = 20;

    /** What one source holds. */
    sealed interface Source {}

    /** Utterances that came with their labels. The layout is null for a manifest or a Kaldi index. */
    record Labelled(List<Utterance> utterances, @Nullable Layout layout) implements Source {}

    /** Recordings that were named one by one. The script is the list that named them, if any. */
    record Named(List<Utterance> recordings, @Nullable Path script) implements Source {}

    /** The recordings in a folder and below it. */
    record Walked(FolderWalk walk) implements Source {}

    Source open(Path source, Consumer<String> warnings) throws IOException {
        boolean isFolder = Files.isDirectory(source);
        String extension = Names.extension(Names.of(source));
        if (!isFolder && (Names.isAudio(Names.of(source)) || Formats.isAudio(source) || isFeatures(source))) {
            return single(source);
        }
        if (!isFolder) {
            documents.note(source);
        }
        for (Layout layout : layouts) {
            Optional<List<Utterance>> listed = layout.list(source);
            if (listed.isPresent()) {
                if (listed.get().isEmpty()) {
                    throw new InputException("it lists no recordings");
                }
                return new Labelled(listed.get(), layout);
            }
        }
        if (isFolder) {
            return new Walked(new FolderWalk(source, documents, warnings));
        }
        if (WORKBOOKS.contains(extension)) {
            throw new InputException("is a workbook; save its sheet as CSV");
        }
        if (extension.equals("ark")) {
            return new Labelled(KaldiIndex.ofArchive(source, labels), null);
        }
        if (LISTS.contains(extension)) {
            return readList(source, warnings)
                    .orElseThrow(() -> new InputException(
                            "no header; begin with a line that names the columns path, label and speaker,"
                                    + " separated by tabs or commas, or list one path on each line"));
        }
        if (extension.isEmpty() && !Files.exists(source)) { // probably a mistyped folder, so stop here
            throw new NoSuchFileException(source.toString());
        }
        // A file with any other extension is read as a list if it begins like one, and as a recording otherwise.
        Optional<Source> list = isText(source) ? readList(source, warnings) : Optional.empty();
        Optional<String> unread = Signs.ofSource(source);
        if (list.isEmpty() && strict && unread.isPresent()) {
            throw new InputException(unread.get());
        }
        return list.orElseGet(() -> single(source));
    }

    private static Source single(Path file) {
        return new Named(List.of(Utterance.of(file)), null);
    }

    private static boolean isText(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (TextFile text = TextFile.open(file, _ -> {})) {
            return !text.next(MOST_TITLE_LINES).isEmpty();
        } catch (IOException somethingElse) {
            return false;
        }
    }

    /** Reads a manifest, Kaldi index or path list. The result is empty if the file begins like none of these. */
    private Optional<Source> readList(Path file, Consumer<String> warnings) throws IOException {
        try (TextFile text = TextFile.open(file, warnings)) {
            List<String> start = text.next(MOST_TITLE_LINES);
            String first = firstLine(start);
            if (Names.extension(Names.of(file)).equals("scp")
                    && TextFile.words(first).size() > 1
                    && !first.startsWith("\"")
                    && !first.startsWith("{")
                    && !PathList.namesExistingFile(file, first)) {
                return Optional.of(new Labelled(KaldiIndex.read(file, labels), null));
            }
            Optional<List<Utterance>> rows = manifest(file, Listing.folderOf(file), start, text, warnings);
            if (rows.isPresent()) {
                return Optional.of(new Labelled(rows.get(), null));
            }
            return PathList.begins(file, start)
                    ? Optional.of(new Named(PathList.read(file, start, text), file))
                    : Optional.empty();
        }
    }

    /** Reads a manifest whose paths are relative to {@code base}. The result is empty if the file is no manifest. */
    static Optional<List<Utterance>> manifest(Path file, Path base, Consumer<String> warnings) throws IOException {
        List<String> held = new ArrayList<>(); // a file that is no manifest must cause no warning
        try (TextFile text = TextFile.open(file, held::add)) {
            Optional<List<Utterance>> rows = manifest(file, base, text.next(MOST_TITLE_LINES), text, held::add);
            rows.ifPresent(_ -> held.forEach(warnings));
            return rows;
        }
    }

    private static Optional<List<Utterance>> manifest(
            Path file, Path base, List<String> start, TextFile rest, Consumer<String> warnings) throws IOException {
        String first = firstLine(start);
        ManifestRows rows = new ManifestRows(base, warnings);
        if (first.startsWith("{") || (Names.extension(Names.of(file)).contains("json") && !first.isEmpty())) {
            return Optional.of(JsonLines.read(start, rest, rows));
        }
        Optional<Manifest> table =
                PathList.beginsWithFolder(file, start) ? Optional.empty() : Manifest.findHeader(start);
        return table.isEmpty() ? Optional.empty() : Optional.of(table.get().read(start, rest, rows));
    }

    private static String firstLine(List<String> lines) {
        return lines.stream()
                .map(TextFile::trim)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Returns whether the file holds the features of a single utterance. */
    static boolean isFeatures(Path file) {
        return FeatureFormat.of(file)
                .filter(format ->
                        format == FeatureFormat.CSV ? FeatureFormat.isNumericTable(file) : format != FeatureFormat.ARK)
                .isPresent();
    }
}
