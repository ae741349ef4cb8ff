package org.cepstra.recognizer.recipes;

import java.io.Serializable;
import org.cepstra.asr.data.Blocker;
import org.cepstra.asr.data.UtteranceCheck;

/**
 * What a method needs of its training utterances.
 *
 * @param leastFrames a shorter utterance is skipped and reported, as is one that fails the check
 */
record Examples(Blocker.Grouping grouping, int leastFrames, UtteranceCheck check) implements Serializable {
    /** Each utterance is an example of its label. Training fails if a label is left with none. */
    static Examples ofLabels(int leastFrames) {
        return new Examples(Blocker.Grouping.BY_LABEL, leastFrames, (_, _) -> {});
    }

    /** Each utterance's label is a transcript. */
    static Examples ofTranscripts(UtteranceCheck check) {
        return new Examples(Blocker.Grouping.MIXED, 1, check);
    }
}
