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
 * Lists the utterances of audio and feature files, folders, manifests, path lists and Kaldi data directories.
 * docs/data.md gives the rules.
 */
public final class Corpus {
    private static final Set<String> LISTS =
            Set.of("tsv", "csv", "txt", "tab", "jsonl", "ndjson", "json", "lst", "list");
    private static final Set<String> WORKBOOKS = Set.of("xlsx", "xls", "ods", "numbers");

    /**
     * These are listed even if they are damaged or cannot be decoded, so that they are reported and not passed over.
     */
    private static final Set<String> AUDIO = Set.of(
            "wav", "wave", "rf64", "flac", "mp3", "ogg", "opus", "m4a", "aac", "aif", "aiff", "aifc", "au", "snd",
            "sph", "shn", "raw", "pcm");

    private static final int MOST_TITLE_LINES = 20;

    private Corpus() {}

    /**
     * The utterances of each source in turn. Warnings go to the {@link System.Logger}.
     *
     * @throws InputException if a folder or list is missing, unreadable or ambiguous, or lists nothing
     */
    public static List<Utterance> read(Path... sources) throws InputException {
        return read(List.of(sources), Log::warn);
    }

    /** The same, with the caller taking the warnings. */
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
                                    + " between tabs or commas, or list one path a line"));
        }
        if (extension.isEmpty() && !Files.exists(source)) { // taken for a folder, and so for much data
            throw new NoSuchFileException(source.toString());
        }
        // A file of any other name is a list if it begins as one.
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

    /** Empty if it begins as no kind of list. */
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
                return Optional.of(KaldiIndex.read(file, labels, _ -> {}));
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

    /** Whether it holds the features of one utterance. */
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
