package org.cepstra.recognizer.recipes;

import java.util.AbstractList;
import java.util.List;
import org.cepstra.corpus.Utterance;
import org.cepstra.recognizer.Target;

/** Views of a corpus with a model's target as the label. They copy nothing. */
public final class Labels {
    private Labels() {}

    /** An utterance that has none is refused. */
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
