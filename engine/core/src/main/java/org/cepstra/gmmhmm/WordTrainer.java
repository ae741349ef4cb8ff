package org.cepstra.gmmhmm;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.features.Features;
import org.cepstra.hmm.BaumWelch;
import org.cepstra.hmm.Expectation;
import org.cepstra.hmm.MixtureEmissions;
import org.cepstra.hmm.MixtureFloors;
import org.cepstra.hmm.MixtureSplit;
import org.cepstra.hmm.MixtureStatistics;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Transitions;
import org.cepstra.parallel.Workers;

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
    private final Backend backend;
    private final Workers workers;
    private final List<List<Features>> examples; // [word][block]
    private final List<Task> tasks = new ArrayList<>();
    private final GaussianMixture pooled;
    private final MixtureFloors floors;

    private record Task(int word, Features block) {}

    private record Result(int word, Expectation<MixtureStatistics> expectation) {}

    /**
     * Takes the training data.
     *
     * @param matrices for each word, its examples as row-major matrices [frame][dimension]
     * @param loudness weights that make a frame's first values into its loudness; perhaps none
     * @param varianceFloor the least variance, as a fraction of that of all the data
     */
    public WordTrainer(
            List<List<float[]>> matrices,
            int dimension,
            float[] loudness,
            double varianceFloor,
            Backend backend,
            Workers workers) {
        this.loudness = loudness;
        this.backend = backend;
        this.workers = workers;
        examples = new ArrayList<>();
        // Fixed for a backend, so that sums are grouped alike for any number of threads.
        int utterancesInTask = Math.clamp(backend.batchValues() >> 10, 32, 512);
        for (List<float[]> word : matrices) {
            List<Features> blocks = Workers.blocks(word, utterancesInTask).stream()
                    .map(block -> Features.join(block, dimension))
                    .toList();
            blocks.forEach(block -> tasks.add(new Task(examples.size(), block)));
            examples.add(blocks);
        }
        pooled = FlatStart.pooled(examples);
        floors = MixtureFloors.relativeTo(pooled, varianceFloor);
    }

    /** Trains with the given number of iterations at each size of mixture. Every example needs a frame a state. */
    public WordModels train(int states, int mixtures, int iterations, Progress progress) {
        int rounds = 1 + Integer.SIZE - Integer.numberOfLeadingZeros(mixtures - 1);
        WordModels models = FlatStart.models(examples, states, loudness, pooled, floors);
        for (int round = 0; round < rounds; round++) {
            models = grow(models, Math.min(mixtures, 1 << round));
            for (int iteration = 1; iteration <= iterations; iteration++) {
                List<Expectation<MixtureStatistics>> expectations = expect(models);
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

    private List<Expectation<MixtureStatistics>> expect(WordModels models) {
        List<BaumWelch<MixtureStatistics>> steps = new ArrayList<>();
        for (int w = 0; w < examples.size(); w++) {
            steps.add(new BaumWelch<>(
                    models.words().get(w).transitions(), new MixtureEmissions(models.emissions(w), backend), backend));
        }
        List<Expectation<MixtureStatistics>> sums = new ArrayList<>();
        workers.forEach(
                tasks,
                (task, scratch) -> new Result(
                        task.word, steps.get(task.word).expect(task.block.frames(), task.block.utterances(), scratch)),
                result -> {
                    if (result.word == sums.size()) {
                        sums.add(result.expectation);
                    } else {
                        sums.getLast().add(result.expectation);
                    }
                });
        return sums;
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
