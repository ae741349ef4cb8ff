package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.io.InputException;

/** Labels the files of folders, and single files, by their folder or by names like {@code 7_jackson_32.wav}. */
final class LabelledFolder {
    private static final Pattern LABEL_SPEAKER_TAKE = Pattern.compile("([^_]+)_([^_]+)_\\d+\\.[^.]+");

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

    List<Utterance> read(Path root, Consumer<String> warnings) throws IOException {
        List<Path> files = new ArrayList<>();
        collect(root, new HashSet<>(), files, warnings);
        // Features count only where there is no audio, which they were probably made from.
        files.removeIf(
                files.stream().anyMatch(Corpus::isAudio)
                        ? file -> !Corpus.isAudio(file)
                        : file -> !Corpus.isFeatures(file));
        if (files.isEmpty()) {
            throw new InputException("no audio files in this folder or below it");
        }
        return label(files, files.stream().map(root::relativize).toList());
    }

    /** Labels files by their paths below a common folder. */
    List<Utterance> label(List<Path> files, List<Path> relative) {
        int depth = 0;
        while (isArranging(foldersAt(relative, depth))) {
            depth++;
        }
        boolean severalFolders = foldersAt(relative, depth).size() > 1;
        List<Utterance> utterances = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            boolean inFolder = relative.get(i).getNameCount() > depth + 1;
            String folder = inFolder ? relative.get(i).getName(depth).toString() : parentName(files.get(i));
            utterances.add(label(files.get(i), folder, inFolder && severalFolders));
        }
        return utterances;
    }

    Utterance single(Path file) {
        return label(file, parentName(file), false);
    }

    /** Warns if the files so far lie in several folders that could be labels, and have names that could be too. */
    void reportDoubt(Consumer<String> warnings) {
        if (doubtful.size() > 1) {
            Utterance example = doubtful.values().iterator().next();
            warnings.accept("folders and file names suggest different labels, and " + example.name() + " is taken as "
                    + example.label() + "; if that is wrong, write a manifest");
        }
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
            } else if (Corpus.isAudio(entry) || FeatureFormat.of(entry).isPresent()) {
                files.add(entry);
            }
        }
    }

    private static Set<String> foldersAt(List<Path> files, int depth) {
        return files.stream()
                .filter(file -> file.getNameCount() > depth + 1)
                .map(file -> file.getName(depth).toString())
                .collect(Collectors.toSet());
    }

    private static boolean isArranging(Set<String> folders) {
        return !folders.isEmpty()
                && folders.stream().allMatch(name -> ARRANGING.contains(name.toLowerCase(Locale.ROOT)));
    }

    private static String parentName(Path file) {
        Path parent = file.toAbsolutePath().normalize().getParent();
        return parent == null ? "/" : Objects.toString(parent.getFileName(), "/");
    }

    private Utterance label(Path file, String folder, boolean folderWins) {
        Matcher name = LABEL_SPEAKER_TAKE.matcher(String.valueOf(file.getFileName()));
        Utterance byFolder = new Utterance(file.toString(), file, folder, null);
        if (!name.matches()) {
            return byFolder;
        }
        if (name.group(2).equals(SPEAKER_FIRST)) {
            return new Utterance(file.toString(), file, folderWins ? folder : parentName(file), name.group(1));
        }
        Utterance byName = new Utterance(file.toString(), file, name.group(1), name.group(2));
        if (folder.equals(name.group(1))
                || folder.equals(name.group(2))
                || (!folderWins && isArranging(Set.of(folder)))) {
            return byName;
        }
        Utterance chosen = folderWins ? byFolder : byName;
        doubtful.putIfAbsent(folder, chosen);
        return chosen;
    }
}
