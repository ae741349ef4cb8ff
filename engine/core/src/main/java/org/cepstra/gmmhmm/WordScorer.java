package org.cepstra.gmmhmm;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.features.Features;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.memory.BatchBuffer;

/** {@link WordModels} prepared on a backend. Immutable, and safe to share. */
public final class WordScorer {
    private final RowKernel densities;
    private final TrellisBank bank;
    private final int lanes;

    public WordScorer(WordModels models, Backend backend) {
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
        densities = backend.mixtureDensities(mixtures);
        bank = backend.trellisBank(transitions, columns);
        lanes = backend.lanes();
    }

    /** Emission scores for each frame. */
    public int columns() {
        return densities.outputs();
    }

    /** {@code ln P(utterance | word)}, row-major as [utterance][word]. */
    public double[] logLikelihoods(Features features, Scratch scratch) {
        Batch scores = scratch.part(Buffers.class, Buffers::new)
                .scores
                .batch(features.frames().rows(), columns(), lanes);
        densities.apply(features.frames(), scores, scratch);
        double[] totals = new double[features.utterances().count() * bank.models()];
        bank.forward(scores, features.utterances(), totals, scratch);
        return totals;
    }

    private static final class Buffers {
        final BatchBuffer scores = new BatchBuffer();
    }
}
