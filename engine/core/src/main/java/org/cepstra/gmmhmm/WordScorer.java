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

/** {@link WordModels} prepared on a backend. Immutable, and safe to share. */
public final class WordScorer {
    private final int scoreColumns;
    private final TrellisBank bank;

    /** The front end makes the features from the rows that are to be scored. */
    public WordScorer(WordModels models, SequenceKernel frontEnd, Backend backend) {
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
        bank = backend.scorer(
                backend.pipeline(List.of(frontEnd, backend.mixtureDensities(mixtures))), transitions, columns);
    }

    /** Emission scores for each frame. */
    public int columns() {
        return scoreColumns;
    }

    /** {@code ln P(utterance | word)}, row-major as [utterance][word]. */
    public double[] logLikelihoods(Batch rows, Sequences utterances, Scratch scratch) {
        double[] totals = new double[utterances.count() * bank.models()];
        bank.forward(rows, utterances, totals, scratch);
        return totals;
    }
}
