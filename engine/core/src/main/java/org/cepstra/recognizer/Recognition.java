package org.cepstra.recognizer;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How well each label explains one utterance. Immutable. */
public final class Recognition {
    private final List<String> labels;
    private final double[] scores;

    Recognition(List<String> labels, double[] scores) {
        this.labels = labels;
        this.scores = scores;
    }

    /** The most likely label; of equals, the first in the model. */
    public Hypothesis best() {
        int best = 0;
        for (int i = 1; i < scores.length; i++) {
            best = scores[i] > scores[best] ? i : best;
        }
        return hypothesis(best);
    }

    /** Up to that many labels, the most likely first. */
    public List<Hypothesis> top(int count) {
        return IntStream.range(0, scores.length)
                .mapToObj(this::hypothesis)
                .sorted(Comparator.comparingDouble(hypothesis -> -hypothesis.score()))
                .limit(count)
                .toList();
    }

    private Hypothesis hypothesis(int i) {
        return new Hypothesis(labels.get(i), scores[i]);
    }
}
