package org.cepstra.asr.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.acoustic.SearchSettings;
import org.cepstra.asr.graph.TranscriptGraph;
import org.cepstra.asr.language.Bigram;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Decodes any sequence of a language model's words, with optional silence around each. Immutable, and safe to share.
 *
 * <p>A path's <i>history</i> is what the language model needs of its past: its last word under a bigram, and nothing
 * under a unigram. Each history has a chain of silence, so that a pause does not forget it. Those come first in the
 * network, and then every pronunciation.
 */
public final class WordLoop {
    private static final double PAUSE = Math.log(TranscriptGraph.PAUSE);
    private static final double NO_PAUSE = Math.log(1 - TranscriptGraph.PAUSE);

    private final Bigram language;
    private final SearchSettings settings;
    private final RowKernel densities;
    private final Network network;
    private final int histories;
    private final int[] wordOfChain;

    /** Word w has the chains from {@code firstChain[w]} to before {@code firstChain[w + 1]}. */
    private final int[] firstChain;

    private final int[] likeliestFirst;

    /** Weighted, as all that follow are. */
    private final double[] unigrams;

    private final double[] backoffs;

    /** For each history: its listed successors in order, and their values. */
    private final int[][] successors;

    private final double[][] bigrams;

    /**
     * Whether a history lists a pair as less likely than backing off would make it. If not, it does no harm to let the
     * best path of all back off to every word, and the other paths need only their listed pairs.
     */
    private final boolean[] irregular;

    /** The words, and the path's score. */
    public record Sentence(List<String> words, double score) {}

    public WordLoop(PhoneModels models, Backend backend) {
        language = models.language();
        settings = models.search();
        densities = backend.mixtureDensities(models.units().mixtures());
        histories = settings.order() == 1 ? 1 : language.size();
        List<int[]> chains = new ArrayList<>(Collections.nCopies(histories, new int[] {0}));
        firstChain = new int[language.size() + 1];
        firstChain[Bigram.EDGE + 1] = histories;
        for (int w = 1; w < language.size(); w++) {
            models.lexicon()
                    .pronunciations(language.word(w))
                    .forEach(phones -> chains.add(models.units().say(phones)));
            firstChain[w + 1] = chains.size();
        }
        network = new Network(chains, models.units());
        wordOfChain = new int[chains.size()];
        for (int w = 1; w < language.size(); w++) {
            Arrays.fill(wordOfChain, firstChain[w], firstChain[w + 1], w);
        }
        unigrams = IntStream.range(0, language.size())
                .mapToDouble(w -> weighted(language.unigram(w)))
                .toArray();
        backoffs = IntStream.range(0, histories)
                .mapToDouble(v -> histories == 1 ? 0 : weighted(language.backoff(v)))
                .toArray();
        likeliestFirst = IntStream.range(1, language.size())
                .boxed()
                .sorted(Comparator.comparingDouble(w -> -unigrams[w]))
                .mapToInt(Integer::intValue)
                .toArray();
        successors = new int[histories][0];
        bigrams = new double[histories][0];
        irregular = new boolean[histories];
        if (histories > 1) {
            language.pairs().stream()
                    .collect(Collectors.groupingBy(Bigram.Pair::history))
                    .forEach(this::list);
        }
    }

    private double weighted(double logProbability) {
        return logProbability == BeamSearch.NEVER ? logProbability : settings.weight() * logProbability;
    }

    private void list(int history, List<Bigram.Pair> pairs) {
        successors[history] = pairs.stream().mapToInt(Bigram.Pair::successor).toArray();
        bigrams[history] = pairs.stream()
                .mapToDouble(pair -> weighted(pair.logProbability()))
                .toArray();
        irregular[history] = pairs.stream()
                .anyMatch(
                        pair -> pair.logProbability() < language.backoff(history) + language.unigram(pair.successor()));
    }

    private double logProbability(int history, int word) {
        int at = Arrays.binarySearch(successors[history], word);
        return at >= 0 ? bigrams[history][at] : backoffs[history] + unigrams[word];
    }

    /**
     * The best sentence for row-major features.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Sentence decode(Batch features, Scratch scratch) {
        BeamSearch.Result best = BeamSearch.run(network, Joins::new, settings.beam(), densities, features, scratch);
        if (best.score() == BeamSearch.NEVER) {
            throw new IllegalArgumentException("no sentence of the language model fits it; widen the beam");
        }
        return new Sentence(
                Trace.path(best.trace()).stream()
                        .map(step -> language.word(wordOfChain[step.chain()]))
                        .toList(),
                best.score());
    }

    private final class Joins implements Grammar {
        /** For each history: the best path that is ready for its next word. */
        private final double[] ready = new double[histories];

        private final @Nullable Trace[] traces = new Trace[histories];
        private final int[] reached = new int[histories];
        private int count;

        @Override
        public void begin(BeamSearch search) {
            Arrays.fill(ready, BeamSearch.NEVER);
            afterWord(Bigram.EDGE, 0, null, search);
            endFrame(search);
        }

        @Override
        public void leave(int chain, int frames, double score, @Nullable Trace trace, BeamSearch search) {
            if (chain < histories) {
                reach(chain, score, trace);
            } else {
                afterWord(histories == 1 ? 0 : wordOfChain[chain], score, new Trace(trace, chain, frames), search);
            }
        }

        private void afterWord(int history, double score, @Nullable Trace trace, BeamSearch search) {
            search.enter(history, score + PAUSE, trace);
            reach(history, score + NO_PAUSE, trace);
        }

        private void reach(int history, double score, @Nullable Trace trace) {
            if (score > ready[history]) {
                if (ready[history] == BeamSearch.NEVER) {
                    reached[count++] = history;
                }
                ready[history] = score;
                traces[history] = trace;
            }
        }

        @Override
        public void endFrame(BeamSearch search) {
            int best = -1;
            for (int i = 0; i < count; i++) {
                int v = reached[i];
                search.end(ready[v] + logProbability(v, Bigram.EDGE), traces[v]);
                for (int k = 0; k < successors[v].length; k++) {
                    enter(successors[v][k], v, bigrams[v][k], search);
                }
                if (irregular[v]) {
                    backOff(v, search);
                } else if (best < 0 || ready[v] + backoffs[v] > ready[best] + backoffs[best]) {
                    best = v;
                }
            }
            if (best >= 0) {
                backOff(best, search);
            }
            while (count > 0) {
                ready[reached[--count]] = BeamSearch.NEVER;
            }
        }

        private void backOff(int history, BeamSearch search) {
            for (int word : likeliestFirst) {
                boolean listed = irregular[history] && Arrays.binarySearch(successors[history], word) >= 0;
                if (!listed && !enter(word, history, backoffs[history] + unigrams[word], search)) {
                    return;
                }
            }
        }

        private boolean enter(int word, int history, double logProbability, BeamSearch search) {
            boolean within = word != Bigram.EDGE;
            double score = ready[history] + logProbability - settings.penalty();
            for (int chain = firstChain[word]; within && chain < firstChain[word + 1]; chain++) {
                within = search.enter(chain, score, traces[history]);
            }
            return within;
        }
    }
}
