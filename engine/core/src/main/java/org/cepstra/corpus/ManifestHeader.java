package org.cepstra.corpus;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cepstra.io.InputException;

/**
 * The indices of a manifest's columns, counted from 0. A missing column has the index -1.
 *
 * @param hasOtherTimes whether there are start and end columns; they are ignored, because they could be in seconds or
 *     in samples
 * @param width the number of cells in the header
 */
record ManifestHeader(int path, int label, int speaker, int offset, int duration, boolean hasOtherTimes, int width) {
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
    private static final List<String> LABEL =
            List.of("label", "word", "class", "text", "transcript", "transcription", "sentence");
    private static final List<String> SPEAKER = List.of("speaker", "speakerid", "spk", "spkid", "talker", "clientid");

    /** Interprets a row as a header. The result is empty if no cell names the path column. */
    static Optional<ManifestHeader> of(List<String> cells) throws InputException {
        List<String> names = cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[\\h_#\"*:-]", ""))
                .toList();
        int path = find(names, PATH);
        return path < 0
                ? Optional.empty()
                : Optional.of(new ManifestHeader(
                        path,
                        find(names, LABEL),
                        find(names, SPEAKER),
                        names.indexOf("offset"),
                        names.indexOf("duration"),
                        names.contains("start") && (names.contains("end") || names.contains("stop")),
                        cells.size()));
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
