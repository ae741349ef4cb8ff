package org.cepstra.corpus;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cepstra.io.InputException;

/** Where a manifest's columns are. A column that it lacks is at -1.
 *
 * @param hasOtherTimes whether it seems to give segments in a way that is not read, in seconds or in samples
 */
record ManifestHeader(int path, int label, int speaker, int offset, int duration, boolean hasOtherTimes, int width) {
    // The proper name, which wins over its synonyms, comes first.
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

    /** Empty if no cell names a column of paths. */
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
