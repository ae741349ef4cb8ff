package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** Takes labels from a folder for each label, or from names like {@code 7_jackson_32.wav}. */
final class LabelledFolder {
    private static final Pattern LABEL_SPEAKER_TAKE = Pattern.compile("([^_]+)_([^_]+)_\\d+\\.[^.]+");

    /** The Speech Commands corpus names its files {@code SPEAKER_nohash_TAKE.wav}. */
    private static final String SPEAKER_FIRST = "nohash";

    /** Folders that arrange a corpus. One is a label only for a file that has no other. */
    private static final Set<String> ARRANGING =
            Set.of("train", "test", "dev", "val", "valid", "validation", "recordings", "audio", "wav", "wavs", "data");

    private LabelledFolder() {}

    static List<Utterance> read(Path root, Consumer<String> warnings) throws IOException {
        List<Path> files = new ArrayList<>();
        collect(root, new HashSet<>(), files, warnings);
        if (files.isEmpty()) {
            throw new InputException("no audio files in this folder or below it");
        }
        List<Optional<String>> folders =
                files.stream().map(file -> labelFolder(root.relativize(file))).toList();
        boolean severalFolders =
                folders.stream().flatMap(Optional::stream).distinct().count() > 1;
        List<Utterance> utterances = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            utterances.add(label(files.get(i), folders.get(i).orElse(null), severalFolders));
        }
        return utterances;
    }

    static Utterance single(Path file) {
        return label(file, null, false);
    }

    /** In order of name, through links but into no folder twice, past hidden files and {@code _background_noise_}. */
    private static void collect(Path folder, Set<Path> seen, List<Path> files, Consumer<String> warnings)
            throws IOException {
        if (!seen.add(folder.toRealPath())) {
            warnings.accept(folder + " leads to a folder that is already listed");
            return;
        }
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.sorted().toList();
        } catch (IOException trouble) {
            throw InputException.about(folder, trouble);
        }
        for (Path entry : entries) {
            String name = String.valueOf(entry.getFileName());
            if (name.startsWith(".") || name.equals("_background_noise_") || name.equals("__MACOSX")) {
                continue;
            }
            if (Files.isDirectory(entry)) {
                collect(entry, seen, files, warnings);
            } else if (Corpus.isAudio(entry)) {
                files.add(entry);
            }
        }
    }

    private static Optional<String> labelFolder(Path relative) {
        return IntStream.range(0, relative.getNameCount() - 1)
                .mapToObj(i -> relative.getName(i).toString())
                .filter(name -> !ARRANGING.contains(name.toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    private static Utterance label(Path file, @Nullable String folder, boolean severalFolders) {
        Path parent = file.toAbsolutePath().normalize().getParent();
        String parentName = parent == null ? null : Objects.toString(parent.getFileName(), null);
        String label = folder != null ? folder : parentName;
        String speaker = null;
        Matcher name = LABEL_SPEAKER_TAKE.matcher(String.valueOf(file.getFileName()));
        if (name.matches()) {
            if (name.group(2).equals(SPEAKER_FIRST)) {
                label = parentName;
                speaker = name.group(1);
            } else if (folder == null
                    || !severalFolders
                    || folder.equals(name.group(1))
                    || folder.equals(name.group(2))) {
                label = name.group(1);
                speaker = name.group(2);
            }
        }
        return new Utterance(file.toString(), file, label, speaker);
    }
}
