package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cepstra.featurefile.KaldiArchive;
import org.cepstra.io.InputException;

/**
 * Lists the utterances in a Kaldi archive, or in its index, whose lines are {@code KEY FILE:OFFSET}. A label is derived
 * from a key in the same way as from a path.
 */
final class KaldiIndex {
    static final Pattern FILE_AND_OFFSET = Pattern.compile("(.*\\.ark):(\\d{1,18})", Pattern.CASE_INSENSITIVE);

    private KaldiIndex() {}

    static List<Utterance> ofArchive(Path file, NameLabels labels) throws IOException {
        List<Utterance> keyed = KaldiArchive.entries(file).stream()
                .map(entry -> Utterance.of(file)
                        .withName(entry.key())
                        .withRecording(entry.key(), null)
                        .withOffset(entry.offset()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (keyed.isEmpty()) {
            throw new InputException("it lists no features");
        }
        return labelled(keyed, labels);
    }

    static List<Utterance> read(Path file, NameLabels labels) throws IOException {
        return labelled(KaldiFolder.readIndex(file), labels);
    }

    private static List<Utterance> labelled(List<Utterance> keyed, NameLabels labels) {
        // A key without a slash gives no label, unless it has the form LABEL_SPEAKER_TAKE.
        labels.label(keyed, utterance -> List.of((utterance.name() + ".key").split("/+")), _ -> "");

        return keyed;
    }
}
