package org.cepstra.gmmhmm;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.method.Scorer;

/** {@link WordModels} prepared on a backend. Immutable, and safe to share. */
final class WordScorer implements Scorer {
    private final int scoreColumns;
    private final TrellisBank bank;

    WordScorer(WordModels models, List<SequenceKernel> before, Backend backend) {
        // Silence is scored once, in column 0, for the first and last state of every word.
        List<GaussianMixture> mixtures = new ArrayList<>(List.of(models.silence()));
        List<Transitions> transitions = new ArrayList<>();
        int[][] columns = new int[models.words().size()][models.states() + 2];
        for (int w = 0; w < columns.length; w++) {
            WordModels.Word word = models.words().get(w);
            transitions.add(word.transitions());
            for (int j = 0; j < models.states(); j++) {
                columns[w][j + 1] = mixtures.size();
                mixtures.add(word.states().get(j));
            }
        }
        scoreColumns = mixtures.size();
        List<SequenceKernel> stages = new ArrayList<>(before);
        stages.add(backend.mixtureDensities(mixtures));
        bank = backend.scorer(backend.pipeline(stages), transitions, columns);
    }

    @Override
    public int columns() {
        return scoreColumns;
    }

    /** {@code ln P(utterance | word)}. */
    @Override
    public double[] score(Batch rows, Sequences utterances, Scratch scratch) {
        double[] totals = new double[utterances.count() * bank.models()];
        bank.forward(rows, utterances, totals, scratch);
        return Scorer.perFrame(totals, utterances);
    }
}
