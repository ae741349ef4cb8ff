package org.cepstra.recognizer;

import java.util.List;
import java.util.Locale;
import org.cepstra.corpus.Utterance;

/** What a model tells apart. */
public enum Target {
    LABEL,
    SPEAKER;

    /** The utterances with that as their label. */
    public List<Utterance> labelled(List<Utterance> corpus) {
        return this == LABEL
                ? corpus
                : corpus.stream()
                        .map(utterance -> new Utterance(
                                utterance.name(),
                                utterance.file(),
                                utterance.offset(),
                                utterance.speaker(),
                                utterance.speaker()))
                        .toList();
    }

    /** In lower case, as the column of a manifest. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
