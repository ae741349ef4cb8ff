package org.cepstra.asr.isolated;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cepstra.asr.data.Pass;
import org.cepstra.asr.data.TrainingData;
import org.cepstra.features.pipeline.Features;
import org.cepstra.hmm.BaumWelch;
import org.cepstra.hmm.Expectation;
import org.cepstra.hmm.MixtureEmissions;
import org.cepstra.hmm.MixtureFloors;
import org.cepstra.hmm.MixtureSplit;
import org.cepstra.hmm.MixtureStatistics;
import org.cepstra.hmm.stats.Keyed;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Transitions;

/**
 * Trains {@link WordModels}: a flat start, then rounds of Baum-Welch, with the Gaussians doubled between rounds. All
 * words go through each iteration together, because they share their silence.
 */
public final class WordTrainer {
    /** Hears of each iteration as it ends. */
    @FunctionalInterface
    public interface Progress {
        void iterated(int done, int total, double logLikelihood);
    }

    /** Backgrounds vary more than any one state of a word, so silence gets this many times the Gaussians. */
    private static final int SILENCE_FACTOR = 2;

    private final float[] loudness;
    private final TrainingData data;
    private final List<String> labels;
    private final GaussianMixture pooled;
    private final MixtureFloors floors;

    /**
     * Takes the training data.
     *
     * @param labels those of the data, in order
     * @param loudness weights that make a frame's first values into its loudness; perhaps none
     * @param varianceFloor the least variance, as a fraction of that of all the data
     */
    public WordTrainer(TrainingData data, List<String> labels, int dimension, float[] loudness, double varianceFloor) {
        this.data = data;
        this.labels = labels;
        this.loudness = loudness;
        pooled = FlatStart.pooled(data, dimension);
        floors = MixtureFloors.relativeTo(pooled, varianceFloor);
    }

    /** Trains with the given number of iterations at each size of mixture. Every example needs a frame a state. */
    public WordModels train(int states, int mixtures, int iterations, Progress progress) {
        int rounds = 1 + Integer.SIZE - Integer.numberOfLeadingZeros(mixtures - 1);
        WordModels models = FlatStart.models(data, states, loudness, pooled, floors);
        for (int round = 0; round < rounds; round++) {
            models = grow(models, Math.min(mixtures, 1 << round));
            for (int iteration = 1; iteration <= iterations; iteration++) {
                List<Expectation<MixtureStatistics>> expectations = List.copyOf(
                        data.sum(expectation(models, labels)).parts().values());
                double logLikelihood = expectations.stream()
                        .mapToDouble(Expectation::logLikelihood)
                        .sum();
                models = maximise(models, expectations);
                progress.iterated(round * iterations + iteration, rounds * iterations, logLikelihood);
            }
        }
        return models;
    }

    private static WordModels grow(WordModels models, int mixtures) {
        List<WordModels.Word> words = new ArrayList<>();
        for (WordModels.Word word : models.words()) {
            words.add(new WordModels.Word(
                    word.transitions(),
                    word.states().stream()
                            .map(state -> MixtureSplit.grow(state, mixtures))
                            .toList()));
        }
        return new WordModels(words, MixtureSplit.grow(models.silence(), SILENCE_FACTOR * mixtures));
    }

    private static Pass<Keyed<Expectation<MixtureStatistics>>> expectation(WordModels models, List<String> labels) {
        return backend -> {
            Map<String, BaumWelch<MixtureStatistics>> steps = new HashMap<>();
            for (int w = 0; w < labels.size(); w++) {
                steps.put(
                        labels.get(w),
                        new BaumWelch<>(
                                models.words().get(w).transitions(),
                                new MixtureEmissions(models.emissions(w), backend),
                                backend));
            }
            return (block, scratch) -> {
                Features features = block.features();
                return Keyed.of(
                        block.label(),
                        Objects.requireNonNull(steps.get(block.label()))
                                .expect(features.frames(), features.utterances(), scratch));
            };
        };
    }

    private WordModels maximise(WordModels models, List<Expectation<MixtureStatistics>> expectations) {
        int states = models.states();
        MixtureStatistics silence = new MixtureStatistics(models.silence().components(), pooled.dimension());
        List<WordModels.Word> words = new ArrayList<>();
        for (int w = 0; w < expectations.size(); w++) {
            Expectation<MixtureStatistics> expectation = expectations.get(w);
            silence.add(expectation.state(0));
            silence.add(expectation.state(states + 1));
            List<GaussianMixture> mixtures = new ArrayList<>();
            for (GaussianMixture old : models.words().get(w).states()) {
                mixtures.add(expectation.state(mixtures.size() + 1).reestimate(old, floors));
            }
            Transitions free = expectation.transitions().reestimate(true);
            words.add(new WordModels.Word(WordTopology.of(states, j -> free.move(j, j)), mixtures));
        }
        return new WordModels(words, silence.reestimate(models.silence(), floors));
    }
}
