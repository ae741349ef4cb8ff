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
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cepstra.audio.codec.Formats;
import org.cepstra.corpus.layout.Documents;
import org.cepstra.corpus.layout.Folder;
import org.cepstra.corpus.layout.Names;
import org.cepstra.corpus.layout.Part;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.io.InputException;

/**
 * Finds the recordings in a folder and its subfolders, in order of name. Symbolic links are followed, but no folder is
 * visited twice.
 */
final class FolderWalk {
    private final Path root;
    private final Documents documents;
    private final Consumer<String> warnings;
    private final Set<Path> seen = new HashSet<>();
    private final List<Folder> folders = new ArrayList<>();
    private final List<Found> audio = new ArrayList<>();
    private final List<Found> features = new ArrayList<>();

    /** The subfolders of each folder that hold recordings, at any depth. */
    private final Map<Folder, List<Folder>> branches = new LinkedHashMap<>();

    /** A recording that has no label yet, and the folder that directly contains it. */
    record Found(Utterance recording, Folder folder) {}

    FolderWalk(Path root, Documents documents, Consumer<String> warnings) throws IOException {
        this.root = root;
        this.documents = documents;
        this.warnings = warnings;
        collect(documents.folder(root));
        // Feature files are used only if there is no audio, because they were probably computed from that audio.
        features.removeIf(file -> !audio.isEmpty() || !Sources.isFeatures(file.recording.file()));
        if (recordings().isEmpty()) {
            Optional<Path> kaldi = folders.stream()
                    .map(Folder::path)
                    .filter(KaldiFolder::isOne)
                    .findFirst();
            throw new InputException("no audio files in this folder or below it"
                    + kaldi.map(path -> "; to read the Kaldi data directory " + path + ", give that")
                            .orElse(""));
        }
    }

    List<Found> recordings() {
        return audio.isEmpty() ? features : audio;
    }

    /** Returns every folder that was searched. */
    List<Folder> folders() {
        return folders;
    }

    /** Returns the names in a recording's path below the root. */
    List<String> steps(Utterance recording) {
        Path file = recording.file();
        return IntStream.range(root.toString().isEmpty() ? 0 : root.getNameCount(), file.getNameCount())
                .mapToObj(i -> PathText.of(file.getName(i)))
                .toList();
    }

    /**
     * Returns the part of each folder that lies in one such as {@code train} or {@code test-clean}.
     *
     * @param transcribed whether transcripts give the labels; if not, {@code train} and {@code test} could be labels,
     *     so all the folders beside them must have such names too
     */
    Map<Folder, Part> parts(boolean transcribed) {
        Map<Folder, Part> parts = new HashMap<>();
        branches.forEach((parent, children) -> {
            List<Part> named = children.stream()
                    .flatMap(child -> Part.ofFolder(child.name()).stream())
                    .toList();
            boolean divided = named.stream().map(Part::role).distinct().count() > 1
                    && (transcribed || named.size() == children.size());
            Part inherited = parts.get(parent);
            for (Folder child : children) {
                if (inherited != null) {
                    parts.put(child, inherited);
                } else if (divided) {
                    Part.ofFolder(child.name()).ifPresent(part -> parts.put(child, part));
                }
            }
        });
        return parts;
    }

    private void collect(Folder folder) throws IOException {
        if (!seen.add(folder.path().toRealPath())) {
            warnings.accept(folder.path() + " leads to a folder that is already listed");
            return;
        }
        folders.add(folder);
        List<Folder> children = new ArrayList<>(0);
        branches.put(folder, children);
        for (String name : folder.search()) {
            Path path = folder.file(name);
            if (Files.isDirectory(path)) {
                int before = audio.size() + features.size();
                collect(documents.folder(path));
                if (audio.size() + features.size() > before) {
                    children.add(documents.folder(path));
                }
            } else if (Names.isAudio(name) || (!Names.extension(name).matches("lab|txt") && Formats.isAudio(path))) {
                audio.add(found(folder, name));
            } else if (FeatureFormat.of(path).isPresent()) {
                features.add(found(folder, name));
            }
        }
    }

    private static Found found(Folder folder, String name) {
        return new Found(
                folder.isDecodable(name) ? Utterance.in(folder.path(), name) : Utterance.of(folder.file(name)), folder);
    }
}
