package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cepstra.audio.codec.Formats;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.Log;
import org.cepstra.io.text.TextFile;

/**
 * Lists the utterances in a corpus. A source may be an audio file, a feature file, a folder, a manifest, a list of
 * paths or a Kaldi data directory. docs/data.md gives the rules for each.
 */
public final class Corpus {
    private static final Set<String> LISTS =
            Set.of("tsv", "csv", "txt", "tab", "jsonl", "ndjson", "json", "lst", "list");
    private static final Set<String> WORKBOOKS = Set.of("xlsx", "xls", "ods", "numbers");

    /**
     * Files with these extensions are listed even if they cannot be decoded, so that they are reported as failures
     * instead of being skipped silently.
     */
    private static final Set<String> AUDIO = Set.of(
            "wav", "wave", "rf64", "flac", "mp3", "ogg", "opus", "m4a", "aac", "aif", "aiff", "aifc", "au", "snd",
            "sph", "shn", "raw", "pcm");

    private static final int MOST_TITLE_LINES = 20;

    private Corpus() {}

    /**
     * Lists the utterances of the sources, in order. Warnings go to the {@link System.Logger} {@code org.cepstra}.
     *
     * @throws InputException if a folder or list is missing, unreadable, ambiguous or empty
     */
    public static List<Utterance> read(Path... sources) throws InputException {
        return read(List.of(sources), Log::warn);
    }

    /** Lists utterances as {@link #read(Path...)} does, and passes each warning to {@code warnings}. */
    public static List<Utterance> read(List<Path> sources, Consumer<String> warnings) throws InputException {
        List<Utterance> utterances = new ArrayList<>();
        NameLabels labels = new NameLabels();
        for (Path source : sources) {
            try {
                utterances.addAll(readOne(source, labels, warning -> warnings.accept(source + ": " + warning)));
            } catch (IOException trouble) {
                throw Trouble.about(source, trouble);
            }
        }
        labels.reportDoubt(warnings);
        return Collections.unmodifiableList(utterances);
    }

    private static List<Utterance> readOne(Path source, NameLabels labels, Consumer<String> warnings)
            throws IOException {
        String extension = extension(source);
        if (Files.isDirectory(source)) {
            return KaldiFolder.isOne(source)
                    ? KaldiFolder.read(source, warnings)
                    : FolderWalk.read(source, labels, warnings);
        }
        if (AUDIO.contains(extension) || Formats.isAudio(source) || isFeatures(source)) {
            return List.of(labels.single(Utterance.of(source)));
        }
        if (WORKBOOKS.contains(extension)) {
            throw new InputException("is a workbook; save its sheet as CSV");
        }
        if (extension.equals("ark")) {
            return KaldiIndex.ofArchive(source, labels);
        }
        if (source.endsWith(KaldiFolder.RECORDINGS) && Files.exists(source)) {
            return KaldiFolder.read(Listing.folderOf(source), warnings);
        }
        if (LISTS.contains(extension) || extension.equals("scp")) {
            return readList(source, labels, warnings)
                    .orElseThrow(() -> new InputException(
                            "no header; begin with a line that names the columns path, label and speaker,"
                                    + " separated by tabs or commas, or list one path on each line"));
        }
        if (extension.isEmpty() && !Files.exists(source)) { // probably a mistyped folder, so stop here
            throw new NoSuchFileException(source.toString());
        }
        // A file with any other extension is read as a list if it begins like one, and as a recording otherwise.
        return (isText(source) ? readList(source, labels, warnings) : Optional.<List<Utterance>>empty())
                .orElseGet(() -> List.of(labels.single(Utterance.of(source))));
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
    private static Optional<List<Utterance>> readList(Path file, NameLabels labels, Consumer<String> warnings)
            throws IOException {
        try (TextFile text = TextFile.open(file, warnings)) {
            List<String> start = text.next(MOST_TITLE_LINES);
            String first = start.stream()
                    .map(TextFile::trim)
                    .filter(line -> !line.isEmpty())
                    .findFirst()
                    .orElse("");
            if (first.startsWith("{") || (extension(file).contains("json") && !first.isEmpty())) {
                return Optional.of(JsonLines.read(file, start, text));
            }
            if (extension(file).equals("scp") && TextFile.words(first).size() > 1 && !first.startsWith("\"")) {
                return Optional.of(KaldiIndex.read(file, labels));
            }
            Optional<Manifest> table =
                    PathList.beginsWithFolder(file, start) ? Optional.empty() : Manifest.findHeader(start);
            if (table.isPresent()) {
                return Optional.of(table.get().read(file, start, text, warnings));
            }
            return PathList.begins(file, start)
                    ? Optional.of(PathList.read(file, start, text, labels))
                    : Optional.empty();
        }
    }

    static boolean isNamedAsAudio(Path file) {
        return AUDIO.contains(extension(file));
    }

    /** Returns whether the file holds the features of a single utterance. */
    static boolean isFeatures(Path file) {
        return FeatureFormat.of(file)
                .filter(format ->
                        format == FeatureFormat.CSV ? FeatureFormat.isNumericTable(file) : format != FeatureFormat.ARK)
                .isPresent();
    }

    private static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
