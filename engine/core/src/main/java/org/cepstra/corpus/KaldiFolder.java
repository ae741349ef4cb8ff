package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.cepstra.audio.AudioOptions;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Kaldi data directory. The utterances come from {@code wav.scp}, or from {@code feats.scp} if there is no
 * {@code wav.scp}. The files {@code segments}, {@code text} and {@code utt2spk} are optional.
 */
final class KaldiFolder {
    static final String RECORDINGS = "wav.scp";
    private static final String FEATURES = "feats.scp";
    private static final String COMMAND_REFUSAL =
            "is a command, which Cepstra never runs; run it yourself, and list the file that it writes";

    private final Path folder;
    private final Consumer<String> warnings;
    private final Listing listing;

    /** The utterances by key, in the order of their lines. */
    private final Map<String, Utterance> items = new LinkedHashMap<>();

    private interface Entries {
        void accept(String key, String value, int line) throws InputException;
    }

    private KaldiFolder(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
        // Kaldi resolves relative paths against the recipe's directory, which is usually two levels above a data
        // directory such as data/train.
        listing = new Listing(Listing.workingFolder(folder), folder, folder.resolve("../.."), folder.resolve(".."));
    }

    static boolean isOne(Path folder) {
        return Files.exists(folder.resolve(RECORDINGS))
                || (Files.exists(folder.resolve(FEATURES)) && Files.exists(folder.resolve("utt2spk")));
    }

    static List<Utterance> read(Path folder, Consumer<String> warnings) throws IOException {
        KaldiFolder data = new KaldiFolder(folder, warnings);
        boolean recordings = Files.exists(folder.resolve(RECORDINGS));
        data.entries(recordings ? RECORDINGS : FEATURES, data::addFile);
        if (recordings && Files.exists(folder.resolve("segments"))) {
            data.cut();
        }
        data.annotate(
                "text",
                (utterance, text) -> utterance.withLabel(data.listing.shared(String.join(" ", TextFile.words(text)))));
        data.annotate("utt2spk", (utterance, speaker) -> utterance.withSpeaker(data.listing.shared(speaker)));
        return data.utterances();
    }

    /** Reads a single file in the format of {@code wav.scp}, and ignores the files beside it. */
    static List<Utterance> readIndex(Path file) throws IOException {
        KaldiFolder data = new KaldiFolder(Listing.folderOf(file), _ -> {});
        data.entries(String.valueOf(file.getFileName()), data::addFile);
        return data.utterances();
    }

    private List<Utterance> utterances() throws InputException {
        if (items.isEmpty()) {
            throw new InputException("it lists no recordings");
        }
        return new ArrayList<>(items.values());
    }

    private void entries(String name, Entries entries) throws InputException {
        try {
            TextFile.forEach(
                    folder.resolve(name), warning -> warnings.accept(name + ": " + warning), (line, number) -> {
                        List<String> cells = TextFile.words(line, 2);
                        entries.accept(cells.getFirst(), cells.size() > 1 ? cells.get(1) : "", number);
                    });
        } catch (IOException trouble) {
            throw Trouble.about(name, trouble);
        }
    }

    private void addFile(String key, String value, int line) throws InputException {
        if (value.isEmpty()) {
            throw new InputException("line " + line + " has no path after its key");
        }
        boolean isCommand = value.endsWith("|") || value.startsWith("|");
        put(isCommand ? Utterance.refused(key, COMMAND_REFUSAL) : listing.locate(value, line), key, line);
    }

    private void put(Utterance utterance, String key, int line) throws InputException {
        if (items.put(key, utterance.withName(key)) != null) {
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
        entries("segments", (key, value, line) -> {
            List<String> cells = TextFile.words(value);
            if (cells.size() < 3
                    || cells.size() > 4
                    || !cells.stream().skip(1).allMatch(TextFile.DECIMAL.asMatchPredicate())) {
                throw new InputException("line " + line + " is not KEY RECORDING START END, with times in seconds");
            }
            put(segment(key, recordings.get(cells.getFirst()), cells), key, line);
        });
    }

    /**
     * Makes a segment from the cells {@code RECORDING START END [CHANNEL]}. An end of -1 means the end of the
     * recording. The channel is counted from 0.
     */
    private static Utterance segment(String key, @Nullable Utterance recording, List<String> cells) {
        if (recording == null) {
            return Utterance.refused(key, "its recording " + cells.getFirst() + " is not in wav.scp");
        }
        try {
            double end = Double.parseDouble(cells.get(2));
            Utterance segment =
                    recording.withSegment(Double.parseDouble(cells.get(1)), end == -1 ? Double.POSITIVE_INFINITY : end);
            return cells.size() == 3
                    ? segment
                    : segment.withAudioOptions(
                            AudioOptions.defaults().withChannel((int) Double.parseDouble(cells.get(3)) + 1));
        } catch (IllegalArgumentException impossible) {
            return Utterance.refused(key, String.valueOf(impossible.getMessage()));
        }
    }

    /** Applies each {@code KEY VALUE} line of the named file, if it exists, to the utterance with that key. */
    private void annotate(String name, BiFunction<Utterance, String, Utterance> change) throws InputException {
        if (!Files.exists(folder.resolve(name))) {
            return;
        }
        Set<String> seen = new HashSet<>();
        List<String> strays = new ArrayList<>();
        entries(name, (key, value, line) -> {
            Utterance utterance = items.get(key);
            if (utterance == null) {
                strays.add(key);
            } else if (seen.add(key)) {
                items.put(key, change.apply(utterance, value));
            } else {
                throw repeatedKey(key, line);
            }
        });
        if (!strays.isEmpty()) {
            warnings.accept(name + " has keys with no recording, which are left out: " + strays.getFirst()
                    + (strays.size() > 1 ? " and " + (strays.size() - 1) + " more" : ""));
        }
    }
}
