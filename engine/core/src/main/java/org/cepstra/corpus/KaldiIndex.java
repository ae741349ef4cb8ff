package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.featurefile.KaldiArchive;
import org.cepstra.io.InputException;
import org.cepstra.text.TextFile;

/**
 * The utterances of a Kaldi archive, or of its index, whose lines are {@code KEY FILE:OFFSET}. Keys are labelled as
 * paths are.
 */
final class KaldiIndex {
    static final Pattern FILE_AND_OFFSET = Pattern.compile("(.*\\.ark):(\\d{1,18})", Pattern.CASE_INSENSITIVE);

    private KaldiIndex() {}

    static List<Utterance> ofArchive(Path file, LabelledFolder folders) throws IOException {
        return labelled(
                KaldiArchive.entries(file).stream()
                        .map(entry -> new Utterance(entry.key(), file, entry.offset(), null, null))
                        .toList(),
                folders);
    }

    static List<Utterance> read(Path file, LabelledFolder folders, Consumer<String> warnings) throws IOException {
        List<String> lines = TextFile.read(file, warnings).lines().toList();
        List<Utterance> utterances = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String[] cells = lines.get(i).replaceAll("^\\h+|\\h+$", "").split("\\h+", 2);
            if (cells[0].isEmpty()) {
                continue;
            }
            Matcher place = FILE_AND_OFFSET.matcher(cells.length == 2 ? cells[1] : "");
            if (!place.matches()) {
                throw new InputException(
                        "line " + (i + 1) + " is not KEY FILE.ark:OFFSET; commands and row ranges are not supported");
            }
            // Kaldi reads a relative path from the working directory.
            Path archive = Path.of(place.group(1));
            utterances.add(new Utterance(
                    cells[0],
                    Files.exists(archive) ? archive : file.resolveSibling(archive),
                    Long.parseLong(place.group(2)),
                    null,
                    null));
        }
        return labelled(utterances, folders);
    }

    private static List<Utterance> labelled(List<Utterance> keyed, LabelledFolder folders) throws InputException {
        if (keyed.isEmpty()) {
            throw new InputException("it lists no features");
        }
        List<Path> names = keyed.stream()
                .map(utterance -> Path.of(utterance.name().replace('\0', '_') + ".key"))
                .toList();
        List<Utterance> byName = folders.label(names, names);
        List<Utterance> utterances = new ArrayList<>();
        for (int i = 0; i < keyed.size(); i++) {
            Utterance named = byName.get(i);
            boolean known = named.speaker() != null || names.get(i).getNameCount() > 1;
            utterances.add(new Utterance(
                    keyed.get(i).name(),
                    keyed.get(i).file(),
                    keyed.get(i).offset(),
                    known ? named.label() : null,
                    named.speaker()));
        }
        return utterances;
    }
}
