package org.cepstra.recognizer.recipes;

import java.util.AbstractList;
import java.util.List;
import org.cepstra.corpus.Utterance;
import org.cepstra.recognizer.Target;

/** Presents a corpus so that each utterance's label is what a model is to tell apart, which may be its speaker. */
public final class Labels {
    private Labels() {}

    /** Returns that view, which copies nothing. An utterance with no such label will fail when it is read. */
    public static List<Utterance> required(Target target, List<Utterance> corpus) {
        return new AbstractList<>() {
            @Override
            public Utterance get(int index) {
                Utterance utterance = corpus.get(index);
                Utterance labelled = target == Target.LABEL ? utterance : utterance.withLabel(utterance.speaker());
                return labelled.label() != null || labelled.refusal().isPresent()
                        ? labelled
                        : Utterance.refused(labelled.name(), "has no " + target).withSpeaker(labelled.speaker());
            }

            @Override
            public int size() {
                return corpus.size();
            }
        };
    }
}
