package org.cepstra.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Kaldi data directory. The utterances come from {@code wav.scp}, or from {@code feats.scp} if there is no
 * {@code wav.scp}. The files {@code segments}, {@code reco2file_and_channel}, {@code text} and {@code utt2spk} are
 * optional. The names of all these files may be in any letter case.
 */
final class KaldiFolder {
    static final String RECORDINGS = "wav.scp";
    private static final String FEATURES = "feats.scp";
    private static final String SEGMENTS = "segments";
    private static final String RECORDING_NAMES = "reco2file_and_channel";

    private final Path folder;
    private final Consumer<String> warnings;
    private final Listing listing;
    private final KaldiSources sources;

    /** The utterances by key, in the order of their lines. */
    private final Map<String, Utterance> items = new LinkedHashMap<>();

    private interface Entries {
        void accept(String key, String value, int line) throws InputException;
    }

    private interface Change {
        Utterance apply(Utterance utterance, String value, int line) throws InputException;
    }

    private KaldiFolder(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
        // Kaldi resolves relative paths against the recipe's directory, which is usually two levels above a data
        // directory such as data/train.
        listing = new Listing(Listing.workingFolder(folder), folder, folder.resolve("../.."), folder.resolve(".."));
        sources = new KaldiSources(listing);
    }

    static boolean isOne(Path folder) {
        return has(folder, RECORDINGS) || (has(folder, FEATURES) && has(folder, "utt2spk"));
    }

    static List<Utterance> read(Path folder, Consumer<String> warnings) throws IOException {
        KaldiFolder data = new KaldiFolder(folder, warnings);
        boolean recordings = has(folder, RECORDINGS);
        data.entries(recordings ? RECORDINGS : FEATURES, data::addFile);
        if (data.items.isEmpty()) {
            throw new InputException((recordings ? RECORDINGS : FEATURES) + " lists no recordings");
        }
        if (recordings) {
            data.annotate(RECORDING_NAMES, data::named);
            if (has(folder, SEGMENTS)) {
                data.cut();
            }
        } else if (has(folder, SEGMENTS) || has(folder, RECORDING_NAMES)) {
            warnings.accept(SEGMENTS + " and " + RECORDING_NAMES + " are not used without " + RECORDINGS
                    + ", so each matrix counts as a recording of its own");
        }
        // A key with no words has an empty transcript, which differs from having none.
        data.annotate(
                "text",
                (utterance, text, _) -> utterance.withLabel(
                        text.isEmpty() ? "" : data.listing.shared(String.join(" ", TextFile.words(text)))));
        data.annotate("utt2spk", (utterance, speaker, _) -> utterance.withSpeaker(data.listing.shared(speaker)));
        return data.utterances();
    }

    /**
     * Reads a single file in the format of {@code wav.scp}, and ignores the files beside it. It gives no warning about
     * the encoding, because the caller gave that warning when it opened the file to tell its kind.
     */
    static List<Utterance> readIndex(Path file) throws IOException {
        KaldiFolder data = new KaldiFolder(Listing.folderOf(file), _ -> {});
        read(file, data.warnings, data::addFile);
        return data.utterances();
    }

    private static boolean has(Path folder, String name) {
        return Files.exists(find(folder, name));
    }

    /** Returns the file with this name, or else one whose name differs from it only in letter case. */
    private static Path find(Path folder, String name) {
        Path exact = folder.resolve(name);
        if (Files.exists(exact)) {
            return exact;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> name.equalsIgnoreCase(String.valueOf(file.getFileName())))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .findFirst()
                    .orElse(exact);
        } catch (IOException | UncheckedIOException reportedWhenRead) {
            return exact;
        }
    }

    private List<Utterance> utterances() throws InputException {
        if (items.isEmpty()) {
            throw new InputException("it lists no recordings");
        }
        return new ArrayList<>(items.values());
    }

    private void entries(String name, Entries entries) throws InputException {
        try {
            read(find(folder, name), warning -> warnings.accept(name + ": " + warning), entries);
        } catch (IOException trouble) {
            throw Trouble.about(name, trouble);
        }
    }

    private static void read(Path file, Consumer<String> warnings, Entries entries) throws IOException {
        TextFile.forEach(file, warnings, (line, number) -> {
            List<String> cells = TextFile.words(line, 2);
            entries.accept(cells.getFirst(), cells.size() > 1 ? cells.get(1) : "", number);
        });
    }

    /** Returns the form in which keys are matched. Files from different systems may compose accents differently. */
    private static String composed(String key) {
        return Normalizer.normalize(key, Normalizer.Form.NFC);
    }

    private void addFile(String key, String value, int line) throws InputException {
        put(sources.locate(key, value, line).withRecording(key, null), key, line);
    }

    /** Applies the cells {@code FILE CHANNEL} of a line of {@code reco2file_and_channel} to a recording. */
    private Utterance named(Utterance recording, String value, int line) throws InputException {
        List<String> cells = TextFile.words(value);
        if (cells.size() != 2) {
            throw new InputException("line " + line + " is not RECORDING FILE CHANNEL");
        }
        return sources.chooseNamed(recording, recording.name(), cells.get(1), warnings)
                .withRecording(cells.get(0), listing.shared(cells.get(1)));
    }

    private void put(Utterance utterance, String key, int line) throws InputException {
        if (items.put(composed(key), utterance.withName(key)) != null) {
            throw repeatedKey(key, line);
        }
    }

    private static InputException repeatedKey(String key, int line) {
        return new InputException("line " + line + " repeats the key " + key + "; give each line a different key");
    }

    /** Replaces the whole recordings with the utterances that the file {@code segments} cuts from them. */
    private void cut() throws InputException {
        Map<String, Utterance> recordings = new HashMap<>(items);
        items.clear();
        entries(SEGMENTS, (key, value, line) -> {
            List<String> cells = TextFile.words(value);
            if (cells.size() < 3
                    || cells.size() > 4
                    || !cells.subList(1, 3).stream().allMatch(TextFile.DECIMAL.asMatchPredicate())) {
                throw new InputException("line " + line + " is not KEY RECORDING START END, with times in seconds");
            }
            put(segment(key, recordings.get(composed(cells.getFirst())), cells), key, line);
        });
        if (items.isEmpty()) {
            throw new InputException(SEGMENTS + " is empty; remove it to use the whole recordings");
        }
    }

    /**
     * Makes a segment from the cells {@code RECORDING START END [CHANNEL]}. An end of -1 means the end of the
     * recording. The channel is a number counted from 0, or a letter from A.
     */
    private Utterance segment(String key, @Nullable Utterance recording, List<String> cells) {
        if (recording == null) {
            return Utterance.refused(key, "its recording " + cells.getFirst() + " is not in wav.scp");
        }
        try {
            double end = Double.parseDouble(cells.get(2));
            Utterance segment =
                    recording.withSegment(Double.parseDouble(cells.get(1)), end == -1 ? Double.POSITIVE_INFINITY : end);
            return cells.size() == 3 ? segment : sources.choose(segment, recording.name(), channel(cells.get(3)));
        } catch (IllegalArgumentException impossible) {
            return Utterance.refused(key, String.valueOf(impossible.getMessage()));
        }
    }

    private static int channel(String cell) {
        if (cell.matches("[A-Za-z]")) {
            return Character.toUpperCase(cell.charAt(0)) - 'A';
        }
        if (!cell.matches("\\d{1,4}(\\.0*)?")) {
            throw new IllegalArgumentException("its channel " + cell + " in segments is not a whole number from 0");
        }
        return (int) Double.parseDouble(cell);
    }

    /** Applies each {@code KEY VALUE} line of the named file, if it exists, to the utterance with that key. */
    private void annotate(String name, Change change) throws InputException {
        if (!has(folder, name)) {
            return;
        }
        Set<String> seen = new HashSet<>();
        List<String> strays = new ArrayList<>();
        entries(name, (key, value, line) -> {
            Utterance utterance = items.get(composed(key));
            if (utterance == null) {
                strays.add(key);
            } else if (seen.add(composed(key))) {
                items.put(composed(key), change.apply(utterance, value, line));
            } else {
                throw repeatedKey(key, line);
            }
        });
        if (seen.isEmpty() && strays.isEmpty()) {
            warnings.accept(name + " is empty");
        }
        if (!strays.isEmpty()) {
            warnings.accept(name + " has keys with no recording, which are left out: " + strays.getFirst()
                    + (strays.size() > 1 ? " and " + (strays.size() - 1) + " more" : ""));
        }
    }
}
