package org.cepstra.corpus.layout;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;

/**
 * The audio folder of Hugging Face's datasets library. A manifest named {@code metadata.csv} or {@code metadata.jsonl}
 * lies in the recordings' folder, or in a folder above it. Each split may have its own.
 */
final class AudioFolder implements Layout {
    private static final int MOST_LEVELS_ABOVE = 4;

    private final Documents documents;

    /** The rows of each manifest, by the folder of their recording. */
    private final Map<Path, Map<String, List<Utterance>>> manifests = new HashMap<>();

    AudioFolder(Documents documents) {
        this.documents = documents;
    }

    @Override
    public String name() {
        return "a Hugging Face audio folder";
    }

    @Override
    public Optional<Labeller> recognise(Folder folder) throws InputException {
        Folder home = folder;
        for (int level = 0; level <= MOST_LEVELS_ABOVE || home.isSearched(); level++) {
            for (String name : List.of("metadata.csv", "metadata.jsonl")) {
                Optional<Path> file = home.find(name);
                List<Utterance> rows =
                        file.isEmpty() ? null : rows(file.get(), home).get(place(folder.path()));
                if (rows != null) {
                    documents.note(file.orElseThrow());
                    return Optional.of(labeller(rows, folder, file.orElseThrow()));
                }
            }
            if (home.parent().equals(home)) {
                break;
            }
            home = home.parent();
        }
        return Optional.empty();
    }

    private Map<String, List<Utterance>> rows(Path file, Folder home) throws InputException {
        Map<String, List<Utterance>> byFolder = manifests.get(file);
        if (byFolder == null) {
            List<Utterance> rows = read(file, home);
            byFolder = rows.stream().allMatch(row -> row.label() == null)
                    ? Map.of()
                    : rows.stream()
                            .collect(Collectors.groupingBy(
                                    row -> place(row.file().resolveSibling(""))));
            manifests.put(file, byFolder);
            if (home.isSearched()) {
                warnOfMissingFolders(file, home, byFolder.values());
            }
        }
        return byFolder;
    }

    /** The labeller of a folder reports the recordings that it lacks, but a missing folder has no labeller. */
    private void warnOfMissingFolders(Path file, Folder home, Collection<List<Utterance>> folders) {
        for (List<Utterance> rows : folders) {
            Path folder = rows.getFirst().file().resolveSibling("");
            Optional<Folder> found = Optional.of(home);
            if (folder.startsWith(home.path()) && !Files.isDirectory(folder)) {
                for (Path step : home.path().relativize(folder)) {
                    found = found.flatMap(above -> above.subfolder(step.toString()));
                }
            }
            if (found.isEmpty()) {
                documents.warn(file, "the folder " + folder + " is missing, so its recordings are left out");
            }
        }
    }

    /** Reads a manifest. One outside the user's folder may belong to something else, so it causes no error. */
    private List<Utterance> read(Path file, Folder home) throws InputException {
        List<String> start = Documents.peek(file);
        if (start.size() < (Names.extension(Names.of(file)).equals("csv") ? 2 : 1) || Documents.areResults(start)) {
            return List.of();
        }
        return (home.isSearched() ? documents.manifest(file, home.path()) : documents.peekManifest(file))
                .orElse(List.of());
    }

    private static String place(Path folder) {
        return Names.folded(folder.toAbsolutePath().normalize().toString());
    }

    private Labeller labeller(List<Utterance> rows, Folder folder, Path manifest) {
        Map<String, List<Utterance>> byKey = new HashMap<>();
        rows.forEach(row ->
                byKey.computeIfAbsent(Names.key(row), _ -> new ArrayList<>(1)).add(row));
        Transcripts.warnOfMissing(byKey.keySet(), folder, manifest, documents);
        return recording -> {
            String name = Names.of(recording.file());
            // Where a.wav and a.mp3 are both there, a row describes only the one that it names.
            List<Utterance> own = byKey.getOrDefault(Names.key(name), List.of()).stream()
                    .filter(row -> Names.of(row.file()).equals(name) || !folder.has(Names.of(row.file())))
                    .map(row -> described(recording, row))
                    .toList();
            return own.isEmpty() ? List.of(recording) : own;
        };
    }

    private static Utterance described(Utterance recording, Utterance row) {
        Utterance whole =
                recording.withLabel(row.label()).withSpeaker(row.speaker()).withAudioOptions(row.audioOptions());
        if (row.start() == 0) {
            return row.end() == Double.POSITIVE_INFINITY ? whole : whole.withSegment(0, row.end());
        }
        return whole.withSegment(row.start(), row.end())
                .withName(recording.name() + row.name().substring(row.name().lastIndexOf('@')));
    }
}
