package org.cepstra.corpus;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cepstra.io.InputException;

/**
 * The indices of a manifest's columns, counted from 0. A missing column has the index -1.
 *
 * @param names the cells of the header, as they are written
 */
record ManifestHeader(int path, int label, int speaker, List<String> names) {
    // Each list begins with the column's standard name, which takes precedence over its synonyms.
    private static final List<String> PATH = List.of(
            "path",
            "file",
            "filename",
            "filepath",
            "audio",
            "audiopath",
            "audiofile",
            "audiofilepath",
            "wav",
            "wavfile",
            "wavfilename",
            "wavpath");

    /** Hugging Face allows this name. It is the path only if no column has one of the names above. */
    private static final String OTHER_PATH = "audiofilename";

    private static final List<String> LABEL =
            List.of("label", "word", "class", "text", "transcript", "transcription", "sentence");

    private static final List<String> CLASSES = List.of("label", "word", "class");

    /** These name the label only if no column has one of the names above. The first is preferred. */
    private static final List<String> OTHER_LABELS = List.of(
            "normalizedtext", "textnormalized", "normalizedtranscription", "wrd", "rawtranscription", "rawtext");

    private static final List<String> SPEAKER = List.of("speaker", "speakerid", "spk", "spkid", "talker", "clientid");

    /** Interprets a row as a header. The result is empty if no cell names the path column. */
    static Optional<ManifestHeader> of(List<String> cells) throws InputException {
        List<String> names = cells.stream().map(ManifestHeader::plain).toList();
        int path = find(names, PATH);
        path = path < 0 ? names.indexOf(OTHER_PATH) : path;
        if (path < 0) {
            return Optional.empty();
        }
        int label = find(names, LABEL);
        for (String other : OTHER_LABELS) {
            label = label < 0 ? names.indexOf(other) : label;
        }
        return Optional.of(new ManifestHeader(path, label, find(names, SPEAKER), List.copyOf(cells)));
    }

    static boolean namesPath(String cell) {
        return PATH.contains(plain(cell)) || plain(cell).equals(OTHER_PATH);
    }

    private static String plain(String cell) {
        return cell.toLowerCase(Locale.ROOT).replaceAll("[\\h_#\"*:-]", "");
    }

    /** Returns whether the label's column is named as a transcript, and not as a class. */
    boolean hasTranscripts() {
        return label >= 0 && !CLASSES.contains(plain(names.get(label)));
    }

    int width() {
        return names.size();
    }

    private static int find(List<String> names, List<String> synonyms) throws InputException {
        String proper = synonyms.getFirst();
        List<String> found = names.stream()
                .filter(name -> names.contains(proper) ? name.equals(proper) : synonyms.contains(name))
                .toList();
        if (found.size() > 1) {
            throw new InputException("the columns " + String.join(" and ", found) + " could each be the " + proper
                    + "; call just one of them " + proper);
        }
        return found.isEmpty() ? -1 : names.indexOf(found.getFirst());
    }

    int knownColumns() {
        return 1 + (label < 0 ? 0 : 1) + (speaker < 0 ? 0 : 1);
    }
}
