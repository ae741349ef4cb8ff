package org.cepstra.asr.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.asr.data.Block;
import org.cepstra.asr.graph.TranscriptGraph;
import org.cepstra.asr.search.ExhaustiveViterbi;
import org.cepstra.asr.search.RandomModels;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.testing.OnEveryBackend;

/**
 * Holds the embedded E step, which works on a banded matrix, to plain sums over the arcs that the decoder's oracle
 * finds. The random models tie their states.
 */
class EmbeddedStepTest {
    private static final int SEEDS = 40;

    /** A transcript, and features that follow one random path through it. */
    private record Spoken(RandomModels world, List<String> words, ExhaustiveViterbi oracle, float[] features) {
        static Spoken of(int seed, float deviation) {
            RandomModels world = new RandomModels(seed, deviation);
            List<String> words = world.draw(RandomModels.WORDS, 1 + seed % 4);
            TranscriptGraph graph = TranscriptGraph.of(words, world.lexicon, world.model.context());
            ExhaustiveViterbi oracle = new ExhaustiveViterbi(graph.searchGraph(world.model));
            Batch noise = Batch.allocate(
                    graph.leastFrames() + world.random.nextInt(20),
                    world.model.states().size(),
                    1);
            for (int i = 0; i < noise.data().length; i++) {
                noise.data()[i] = -world.random.nextFloat(10);
            }
            List<Integer> path = oracle.best(noise).states();
            float[] features = new float[path.size()];
            for (int t = 0; t < features.length; t++) {
                features[t] = oracle.columns[path.get(t)] + deviation * world.random.nextFloat(-1, 1);
            }
            return new Spoken(world, words, oracle, features);
        }

        Batch scores() {
            return Backends.named("reference")
                    .mixtureDensities(world.model.densities())
                    .apply(Batch.of(features, 1));
        }

        StateStatistics expect(String backend) {
            Block.Tag tag = new Block.Tag(String.join(" ", words), null, false);
            return new EmbeddedStep(world.model, world.lexicon, 0, Backends.named(backend))
                    .expect(Block.of(List.of(tag), List.of(features), 1), new Scratch());
        }
    }

    @OnEveryBackend
    void itsSumsAreThoseOverAllPaths(String backend) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Spoken spoken = Spoken.of(seed, 2);
            ExhaustiveViterbi graph = spoken.oracle;
            Batch scores = spoken.scores();
            int frames = scores.rows();
            int states = graph.columns.length;
            // These utterances are short enough for plain probabilities not to underflow.
            double[][] alpha = new double[frames][states];
            double[][] beta = new double[frames][states];
            for (int t = 0, back = frames - 1; t < frames; t++, back--) {
                for (int j = 0; j < states; j++) {
                    alpha[t][j] = t == 0 ? Math.exp(graph.start[j]) : 0;
                    beta[back][j] = t == 0 ? Math.exp(graph.end[j]) : 0;
                    for (int i = 0; t > 0 && i < states; i++) {
                        alpha[t][j] += alpha[t - 1][i] * Math.exp(graph.moves[i][j]);
                        beta[back][j] += Math.exp(graph.moves[j][i] + scores.get(back + 1, graph.columns[i]))
                                * beta[back + 1][i];
                    }
                    alpha[t][j] *= Math.exp(scores.get(t, graph.columns[j]));
                }
            }
            double total = IntStream.range(0, states)
                    .mapToDouble(j -> alpha[0][j] * beta[0][j])
                    .sum();
            double[] occupancy = new double[scores.columns()];
            double[] stays = new double[scores.columns()];
            for (int t = 0; t < frames; t++) {
                for (int j = 0; j < states; j++) {
                    int pooled = graph.columns[j];
                    occupancy[pooled] += alpha[t][j] * beta[t][j] / total;
                    if (t + 1 < frames) {
                        stays[pooled] += alpha[t][j]
                                * Math.exp(graph.moves[j][j] + scores.get(t + 1, pooled))
                                * beta[t + 1][j]
                                / total;
                    }
                }
            }

            StateStatistics sums = spoken.expect(backend);
            assertThat(sums.logLikelihood).as("seed %d", seed).isCloseTo(Math.log(total), within(1e-3));
            assertThat(sums.logLikelihood)
                    .as("seed %d", seed)
                    .isGreaterThan(graph.best(scores).score() - 1e-3);
            assertThat(occupancy(sums)).as("seed %d", seed).containsExactly(occupancy, within(1e-3));
            assertThat(sums.stays).as("seed %d", seed).containsExactly(stays, within(1e-3));
        }
    }

    @OnEveryBackend
    void whenStatesLieFarApartItCountsTheFramesOfTheViterbiPath(String backend) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Spoken spoken = Spoken.of(seed, 0.1f);
            double[] frames = new double[spoken.world.model.states().size()];
            spoken.oracle.best(spoken.scores()).states().forEach(state -> frames[spoken.oracle.columns[state]]++);
            assertThat(occupancy(spoken.expect(backend))).as("seed %d", seed).containsExactly(frames, within(1e-2));
        }
    }

    private static double[] occupancy(StateStatistics sums) {
        return Stream.of(sums.frames)
                .mapToDouble(state -> state == null ? 0 : state.frames())
                .toArray();
    }
}
