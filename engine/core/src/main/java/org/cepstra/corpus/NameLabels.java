package org.cepstra.corpus;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Labels files by their folder, or by names like {@code 7_jackson_32.wav}. */
final class NameLabels {
    private static final Pattern LABEL_SPEAKER_TAKE = Pattern.compile("([^_]++)_([^_]++)_\\d++(\\.[^.]+)?");

    /** The Speech Commands corpus names its files {@code SPEAKER_nohash_TAKE.wav}. */
    private static final String SPEAKER_FIRST = "nohash";

    /** A level of folders that has only these names arranges a corpus, and gives no labels. */
    private static final Set<String> ARRANGING = Set.of(
            "train",
            "training",
            "test",
            "testing",
            "dev",
            "val",
            "valid",
            "validation",
            "recordings",
            "audio",
            "wav",
            "wavs",
            "data");

    /** By folder: a file whose name and folder suggest different labels. */
    private final Map<String, Utterance> doubtful = new TreeMap<>();

    private final Listing texts = new Listing();

    /**
     * Labels a list in place.
     *
     * @param steps gives the folders and the name of each, below a folder that all share
     * @param parents gives the name of the folder that it lies in
     */
    void label(List<Utterance> files, Function<Utterance, List<String>> steps, Function<Utterance, String> parents) {
        int skipped = 0;
        Set<String> folders = foldersAt(files, steps, 0);
        while (isArranging(folders)) {
            folders = foldersAt(files, steps, ++skipped);
        }
        int depth = skipped;
        boolean several = folders.size() > 1;
        files.replaceAll(file -> {
            List<String> path = steps.apply(file);
            String parent = path.size() > 1 ? path.get(path.size() - 2) : parents.apply(file);
            boolean inFolder = path.size() > depth + 1;
            return label(file, path.getLast(), inFolder ? path.get(depth) : parent, parent, inFolder && several);
        });
    }

    Utterance single(Utterance file) {
        String parent = parentName(file);
        return label(file, PathText.nameOf(file.file()), parent, parent, false);
    }

    /** Warns if the files so far lie in several folders that could be labels, and have names that could be too. */
    void reportDoubt(Consumer<String> warnings) {
        if (doubtful.size() > 1) {
            Utterance example = doubtful.values().iterator().next();
            warnings.accept("folders and file names suggest different labels, and " + example.name() + " is taken as "
                    + example.label() + "; if that is wrong, write a manifest");
        }
    }

    private static Set<String> foldersAt(List<Utterance> files, Function<Utterance, List<String>> steps, int depth) {
        return files.stream()
                .map(steps)
                .filter(path -> path.size() > depth + 1)
                .map(path -> path.get(depth))
                .collect(Collectors.toSet());
    }

    private static boolean isArranging(Set<String> folders) {
        return !folders.isEmpty()
                && folders.stream().allMatch(name -> ARRANGING.contains(name.toLowerCase(Locale.ROOT)));
    }

    static String parentName(Utterance file) {
        Path parent = file.file().toAbsolutePath().normalize().getParent();
        return parent == null ? "/" : PathText.nameOf(parent);
    }

    private Utterance label(Utterance file, String fileName, String folder, String parent, boolean folderWins) {
        Matcher name = LABEL_SPEAKER_TAKE.matcher(fileName);
        if (!name.matches()) {
            return named(file, folder, null);
        }
        if (name.group(2).equals(SPEAKER_FIRST)) {
            return named(file, folderWins ? folder : parent, name.group(1));
        }
        Utterance byName = named(file, name.group(1), name.group(2));
        if (folder.equals(name.group(1))
                || folder.equals(name.group(2))
                || (!folderWins && isArranging(Set.of(folder)))) {
            return byName;
        }
        Utterance chosen = folderWins ? named(file, folder, null) : byName;
        doubtful.putIfAbsent(folder, chosen);
        return chosen;
    }

    private Utterance named(Utterance file, String label, @Nullable String speaker) {
        return file.withLabel(texts.shared(label)).withSpeaker(texts.shared(speaker));
    }
}
