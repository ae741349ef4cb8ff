package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.io.InputException;

/** Lists the utterances of audio and feature files, folders and manifests. docs/data.md gives the rules. */
public final class Corpus {
    private static final Set<String> MANIFESTS = Set.of("tsv", "csv", "txt", "tab");

    /** Formats that cannot be read are listed too, so that they are reported and not passed over. */
    private static final Set<String> AUDIO =
            Set.of("wav", "wave", "rf64", "flac", "mp3", "ogg", "opus", "m4a", "aif", "aiff", "au", "sph");

    private Corpus() {}

    /**
     * The utterances of each source in turn.
     *
     * @throws InputException if a folder or manifest is missing, unreadable or lists nothing
     */
    public static List<Utterance> read(List<Path> sources, Consumer<String> warnings) throws InputException {
        List<Utterance> utterances = new ArrayList<>();
        LabelledFolder folders = new LabelledFolder();
        for (Path source : sources) {
            try {
                utterances.addAll(readOne(source, folders, warning -> warnings.accept(source + ": " + warning)));
            } catch (IOException trouble) {
                throw InputException.about(source, trouble);
            }
        }
        folders.reportDoubt(warnings);
        return List.copyOf(utterances);
    }

    private static List<Utterance> readOne(Path source, LabelledFolder folders, Consumer<String> warnings)
            throws IOException {
        if (Files.isDirectory(source)) {
            return folders.read(source, warnings);
        }
        if (extension(source).equals("ark")) {
            return KaldiIndex.ofArchive(source, folders);
        }
        if (extension(source).equals("scp")) {
            return KaldiIndex.read(source, folders, warnings);
        }
        if (MANIFESTS.contains(extension(source)) && !isFeatures(source)) {
            return Manifest.read(source, warnings);
        }
        if (extension(source).isEmpty() && !Files.exists(source)) { // taken for a folder, and so for much data
            throw new NoSuchFileException(source.toString());
        }
        return List.of(folders.single(source));
    }

    static boolean isAudio(Path file) {
        return AUDIO.contains(extension(file));
    }

    /** Whether it holds the features of one utterance. */
    static boolean isFeatures(Path file) {
        return FeatureFormat.of(file)
                .filter(format ->
                        format == FeatureFormat.CSV ? FeatureFormat.isNumericTable(file) : format != FeatureFormat.ARK)
                .isPresent();
    }

    private static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
