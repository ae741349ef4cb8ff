package org.cepstra.recognizer.recipes;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Predicate;
import org.cepstra.corpus.Utterance;
import org.cepstra.recognizer.Target;

/**
 * Presents a corpus so that each utterance's label is what a model is to tell apart, which may be its speaker. The
 * views copy nothing. An utterance with no such label will fail when it is read.
 */
public final class Labels {
    private Labels() {}

    /** Returns the view in which an empty label counts as none. */
    public static List<Utterance> required(Target target, List<Utterance> corpus) {
        return view(target, corpus, label -> !label.isEmpty());
    }

    /** Returns the view for scoring connected speech, in which an empty transcript says that no word was spoken. */
    public static List<Utterance> references(List<Utterance> corpus) {
        return view(Target.LABEL, corpus, _ -> true);
    }

    private static List<Utterance> view(Target target, List<Utterance> corpus, Predicate<String> usable) {
        return new AbstractList<>() {
            @Override
            public Utterance get(int index) {
                Utterance utterance = corpus.get(index);
                Utterance labelled = target == Target.LABEL ? utterance : utterance.withLabel(utterance.speaker());
                String label = labelled.label();
                if (label != null && usable.test(label)) {
                    return labelled;
                }
                String reason =
                        labelled.refusal().orElse(label == null ? "has no " + target : "has an empty " + target);
                return Utterance.refused(labelled.name(), reason).withSpeaker(labelled.speaker());
            }

            @Override
            public int size() {
                return corpus.size();
            }
        };
    }
}
