package org.cepstra.corpus;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.cepstra.corpus.layout.Names;
import org.jspecify.annotations.Nullable;

/** Derives labels and speakers from the names of folders, or from file names such as {@code 7_jackson_32.wav}. */
final class NameLabels {
    /** The Speech Commands corpus names its files {@code SPEAKER_nohash_TAKE.wav}. */
    private static final String SPEAKER_FIRST = "nohash";

    /** For each folder, one example of a file whose name suggests a different label than the folder does. */
    private final Map<String, Utterance> doubtful = new TreeMap<>();

    private final Listing texts = new Listing();

    /** Says which gives the label when a file's folder and its name disagree. */
    private enum Winner {
        FOLDER,
        NAME
    }

    /** Replaces each utterance in the list with a copy that is labelled by {@link #naming}. */
    void label(List<Utterance> files, Function<Utterance, List<String>> steps, Function<Utterance, String> parents) {
        files.replaceAll(naming(files, steps, parents));
    }

    /**
     * Returns a function that labels any file in the same folders as these files.
     *
     * @param steps gives the parts of a file's path below the folder that all the files share
     * @param parents gives the name of the folder that contains a file
     */
    UnaryOperator<Utterance> naming(
            List<Utterance> files, Function<Utterance, List<String>> steps, Function<Utterance, String> parents) {
        int skipped = 0;
        Set<String> folders = foldersAt(files, steps, 0);
        while (isArranging(folders)) {
            folders = foldersAt(files, steps, ++skipped);
        }
        int depth = skipped;
        boolean several = folders.size() > 1;
        return file -> {
            List<String> path = steps.apply(file);
            String parent = path.size() > 1 ? path.get(path.size() - 2) : parents.apply(file);
            boolean inFolder = path.size() > depth + 1;
            Winner winner = inFolder && several ? Winner.FOLDER : Winner.NAME;
            return label(file, path.getLast(), inFolder ? path.get(depth) : parent, parent, winner);
        };
    }

    /** Labels a file that was given by itself, rather than found in a folder. */
    Utterance single(Utterance file) {
        String parent = parentName(file);
        return label(file, PathText.nameOf(file.file()), parent, parent, Winner.NAME);
    }

    /** Warns if file names and folder names suggested different labels in more than one folder. */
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
        return !folders.isEmpty() && folders.stream().allMatch(Names::isArranging);
    }

    static String parentName(Utterance file) {
        Path parent = file.file().toAbsolutePath().normalize().getParent();
        return parent == null ? "/" : PathText.nameOf(parent);
    }

    /**
     * Labels one file.
     *
     * @param folder the name of the folder that could be its label
     * @param parent the name of the folder that directly contains it
     */
    private Utterance label(Utterance file, String fileName, String folder, String parent, Winner winner) {
        boolean folderWins = winner == Winner.FOLDER;
        Matcher name = Names.LABEL_SPEAKER_TAKE.matcher(fileName);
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
