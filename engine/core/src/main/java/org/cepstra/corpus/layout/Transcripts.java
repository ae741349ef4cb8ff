package org.cepstra.corpus.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** The transcripts that one or more lists give for the recordings in one folder, by the names of those recordings. */
final class Transcripts implements Labeller {
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** One line of a list. Its {@code id} is the recording's name as the list writes it. */
    private record Entry(
            String id, @Nullable String text, @Nullable String speaker) {}

    /** Adds a line of a list. A recording may be listed again, but only with the same transcript. */
    void add(String id, @Nullable String text, @Nullable String speaker, int line) throws InputException {
        Entry entry = new Entry(id, text, speaker);
        Entry earlier = entries.putIfAbsent(Names.key(id), entry);
        if (earlier != null && !earlier.equals(entry)) {
            throw new InputException("line " + line + " gives " + id + " a second transcript; remove one of them");
        }
    }

    @Override
    public List<Utterance> label(Utterance recording) {
        Entry entry = entries.get(Names.key(recording));
        return List.of(
                entry == null ? recording : recording.withLabel(entry.text).withSpeaker(entry.speaker));
    }

    /** Returns whether any of the listed recordings is in the folder. */
    boolean describes(Folder folder) {
        return entries.values().stream()
                .anyMatch(entry -> folder.recording(entry.id).isPresent());
    }

    /** Returns the listed recordings in order. One that is missing fails when it is used. */
    List<Utterance> utterances(Folder folder) {
        List<Utterance> utterances = new ArrayList<>();
        for (Entry entry : entries.values()) {
            Utterance recording = folder.recording(entry.id)
                    .map(Utterance::of)
                    .orElseGet(() -> Utterance.refused(
                            entry.id, "there is no audio file of this name in the folder " + folder.name()));
            utterances.add(recording.withLabel(entry.text).withSpeaker(entry.speaker));
        }
        return utterances;
    }

    /** Warns of the listed recordings that the folder lacks. */
    Transcripts checked(Folder folder, Path list, Documents documents) {
        warnOfMissing(entries.keySet(), folder, list, documents);
        return this;
    }

    /** Warns of the keys that no recording has, unless the user asked for only some of the folder's files. */
    static void warnOfMissing(Set<String> keys, Folder folder, Path list, Documents documents) {
        if (!folder.isSearched()) {
            return;
        }
        Set<String> missing = new HashSet<>(keys);
        folder.recordings().forEach(name -> missing.remove(Names.key(name)));
        folder.others().forEach(name -> missing.remove(Names.key(name)));
        if (!missing.isEmpty()) {
            documents.warn(
                    list,
                    "it lists recordings that are missing, and these are left out: " + Collections.min(missing)
                            + (missing.size() > 1 ? " and " + (missing.size() - 1) + " more" : ""));
        }
    }
}
