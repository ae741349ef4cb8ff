package org.cepstra.asr.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cepstra.asr.acoustic.SearchSettings;
import org.cepstra.asr.graph.TranscriptGraph;
import org.cepstra.asr.graph.WordLoop;
import org.cepstra.asr.language.LanguageModel;
import org.cepstra.kernels.Batch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the beam search, the back-off shortcut and forced alignment to {@link ExhaustiveViterbi}, on random models. */
class BeamSearchTest {
    private static final int SEEDS = 150;
    private static final double NO_BEAM = 1e9;
    private static final double ROUNDING = 1e-9;

    private enum Language {
        UNIGRAM,
        BIGRAM,
        FINITE_STATE
    }

    /** One random decoding problem. */
    private static final class Problem {
        final RandomModels world;
        final LanguageModel language;
        final SearchSettings settings;
        final WordLoop loop;
        final Batch scores;
        final double best;

        Problem(int seed, Language kind) {
            world = new RandomModels(seed, 1);
            language = switch (kind) {
                case UNIGRAM -> world.bigram().ofOrder(1);
                case BIGRAM -> world.bigram();
                case FINITE_STATE -> world.finiteState();
            };
            settings = new SearchSettings(
                    2, seed % 10 == 0 ? 0 : world.random.nextDouble(3), world.random.nextDouble(-3, 3), NO_BEAM);
            loop = new WordLoop(world.model, world.lexicon, language, settings);
            scores = world.scores(world.random.nextInt(2, 40));
            best = new ExhaustiveViterbi(loop).best(scores).score();
        }

        BeamSearch.BestPath search(double beam) {
            return BeamSearch.run(loop, RandomModels.inPieces(scores), beam);
        }

        /** Scores a sentence from the definitions, with no use of the word loop. */
        double scoreOf(List<String> words) {
            TranscriptGraph graph = TranscriptGraph.of(words, world.lexicon, world.model.context());
            double score = new ExhaustiveViterbi(graph.searchGraph(world.model))
                    .best(scores)
                    .score();
            int history = LanguageModel.START;
            for (int w = 0; w <= words.size(); w++) {
                int word = w == words.size() ? LanguageModel.END : 1 + RandomModels.WORDS.indexOf(words.get(w));
                Optional<LanguageModel.Successor> listed = language.listed(history).stream()
                        .filter(next -> next.word() == word)
                        .findFirst();
                LanguageModel.Successor next = listed.orElse(language.backedOff(word));
                double logProbability = next.logProbability() + (listed.isPresent() ? 0 : language.backoff(history));
                score += Double.isInfinite(logProbability) ? logProbability : settings.weight() * logProbability;
                history = next.next();
            }
            // A transcript's graph shares a word's probability among its pronunciations, and the word loop does not.
            return score
                    + words.stream()
                            .mapToDouble(word ->
                                    Math.log(world.lexicon.pronunciations(word).size()) - settings.penalty())
                            .sum();
        }
    }

    @ParameterizedTest
    @EnumSource
    void withNoBeamItFindsTheBestPathAndItsWords(Language kind) {
        int words = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = new Problem(seed, kind);
            BeamSearch.BestPath found = problem.search(NO_BEAM);
            List<String> sentence = problem.loop.words(found.trace());
            assertThat(found.score()).as("seed %d", seed).isCloseTo(problem.best, within(ROUNDING));
            assertThat(problem.scoreOf(sentence)).as("seed %d", seed).isCloseTo(problem.best, within(ROUNDING));
            words += sentence.size();
        }
        assertThat(words).isGreaterThan(SEEDS);
    }

    @ParameterizedTest
    @EnumSource
    void noOtherSentenceScoresHigher(Language kind) {
        for (int seed = 0; seed < SEEDS / 5; seed++) {
            Problem problem = new Problem(seed, kind);
            for (int trial = 0; trial < 20; trial++) {
                List<String> other = problem.world.draw(RandomModels.WORDS, trial % 4);
                assertThat(problem.scoreOf(other))
                        .as("seed %d, %s", seed, other)
                        .isLessThanOrEqualTo(problem.best + ROUNDING);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNarrowBeamMayMissTheBestPathButReturnsARealOne(Language kind) {
        int missed = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = new Problem(seed, kind);
            BeamSearch.BestPath found = problem.search(3);
            assertThat(found.exists()).as("seed %d, after widening", seed).isTrue();
            assertThat(found.score())
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(problem.scoreOf(problem.loop.words(found.trace())) + ROUNDING)
                    .isLessThanOrEqualTo(problem.best + ROUNDING);
            missed += found.score() < problem.best - ROUNDING ? 1 : 0;
        }
        assertThat(missed).isBetween(1, SEEDS - 1);
    }

    @ParameterizedTest
    @EnumSource
    void aBeamThatHoldsTheBestPathChangesNothing(Language kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = new Problem(seed, kind);
            double needed = new ExhaustiveViterbi(problem.loop).beamFor(problem.scores);
            assertThat(problem.search(needed + 1e-6).score())
                    .as("seed %d", seed)
                    .isCloseTo(problem.best, within(ROUNDING));
        }
    }

    @Test
    void forcedAlignmentGivesEachFrameTheNodeOfTheBestPath() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomModels world = new RandomModels(seed, 1);
            List<String> words = world.draw(RandomModels.WORDS, seed % 5);
            TranscriptGraph graph = TranscriptGraph.of(words, world.lexicon, world.model.context());
            Batch scores = world.scores(graph.leastFrames() + world.random.nextInt(30));
            ExhaustiveViterbi oracle = new ExhaustiveViterbi(graph.searchGraph(world.model));
            ExhaustiveViterbi.Path best = oracle.best(scores);

            ForcedAlignment found = ForcedAlignment.of(graph, world.model, RandomModels.inPieces(scores));
            assertThat(found.score()).as("seed %d", seed).isCloseTo(best.score(), within(ROUNDING));
            // Tied states can make two paths equal, so the spans are checked by barring every other node from them.
            int[] first = graph.firstStates();
            int[] nodeAt = found.spans().stream()
                    .flatMapToInt(
                            span -> IntStream.range(span.start(), span.end()).map(_ -> indexOf(span.node(), graph)))
                    .toArray();
            assertThat(nodeAt).hasSize(scores.rows());
            assertThat(oracle.best(scores, (t, state) -> state >= first[nodeAt[t]] && state < first[nodeAt[t] + 1])
                            .score())
                    .as("seed %d", seed)
                    .isCloseTo(best.score(), within(ROUNDING));
        }
    }

    private static int indexOf(TranscriptGraph.Node node, TranscriptGraph graph) {
        return IntStream.range(0, graph.nodes().size())
                .filter(n -> graph.nodes().get(n) == node)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aTranscriptsLeastFramesAreThoseOfItsShortestPath() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomModels world = new RandomModels(seed, 1);
            TranscriptGraph graph = TranscriptGraph.of(
                    world.draw(RandomModels.WORDS, 2 + seed % 3), world.lexicon, world.model.context());
            ExhaustiveViterbi oracle = new ExhaustiveViterbi(graph.searchGraph(world.model));
            assertThat(oracle.best(world.scores(graph.leastFrames())).score()).isFinite();
            assertThat(oracle.best(world.scores(graph.leastFrames() - 1)).score())
                    .isInfinite();
        }
    }
}
