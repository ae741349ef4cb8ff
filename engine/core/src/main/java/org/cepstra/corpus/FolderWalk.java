package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cepstra.audio.codec.Formats;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;

/**
 * Finds the recordings in a folder and its subfolders, in order of name. Symbolic links are followed, but no folder is
 * visited twice.
 */
final class FolderWalk {
    /**
     * Names that are skipped: operating systems, file servers and the Speech Commands corpus put these among
     * recordings. Names that begin with a dot are skipped too.
     */
    private static final Set<String> CLUTTER = Set.of(
            "_background_noise_",
            "__macosx",
            "@eadir",
            "$recycle.bin",
            "system volume information",
            "lost+found",
            "thumbs.db",
            "desktop.ini");

    private final Set<Path> seen = new HashSet<>();
    private final List<Utterance> audio = new ArrayList<>();
    private final List<Utterance> features = new ArrayList<>();
    private final Consumer<String> warnings;

    private FolderWalk(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    static List<Utterance> read(Path root, NameLabels labels, Consumer<String> warnings) throws IOException {
        FolderWalk walk = new FolderWalk(warnings);
        walk.collect(root);
        // Feature files are used only if there is no audio, because they were probably computed from that audio.
        walk.features.removeIf(file -> !walk.audio.isEmpty() || !Corpus.isFeatures(file.file()));
        List<Utterance> files = walk.audio.isEmpty() ? walk.features : walk.audio;
        if (files.isEmpty()) {
            throw new InputException("no audio files in this folder or below it");
        }
        int above = root.toString().isEmpty() ? 0 : root.getNameCount();
        labels.label(files, file -> steps(file.file(), above), NameLabels::parentName);
        return files;
    }

    private static List<String> steps(Path file, int skipped) {
        return IntStream.range(skipped, file.getNameCount())
                .mapToObj(i -> PathText.of(file.getName(i)))
                .toList();
    }

    private void collect(Path folder) throws IOException {
        if (!seen.add(folder.toRealPath())) {
            warnings.accept(folder + " leads to a folder that is already listed");
            return;
        }
        List<Map.Entry<String, Utterance>> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            for (Path entry : listing) {
                String name = String.valueOf(entry.getFileName());
                if (!name.startsWith(".") && !CLUTTER.contains(name.toLowerCase(Locale.ROOT))) {
                    // If the locale cannot decode a name, the text would not lead back to the file. Keep the Path then.
                    entries.add(
                            PathText.isWhole(name)
                                    ? Map.entry(name, Utterance.in(folder, name))
                                    : Map.entry(PathText.nameOf(entry), Utterance.of(entry)));
                }
            }
        } catch (IOException trouble) {
            throw Trouble.about(folder, trouble);
        } catch (DirectoryIteratorException trouble) {
            throw Trouble.about(folder, Objects.requireNonNull(trouble.getCause()));
        }
        entries.sort(Map.Entry.comparingByKey());
        for (Map.Entry<String, Utterance> entry : entries) {
            Path path = entry.getValue().file();
            if (Files.isDirectory(path)) {
                collect(path);
            } else if (Corpus.isNamedAsAudio(path) || Formats.isAudio(path)) {
                audio.add(entry.getValue());
            } else if (FeatureFormat.of(path).isPresent()) {
                features.add(entry.getValue());
            }
        }
    }
}
