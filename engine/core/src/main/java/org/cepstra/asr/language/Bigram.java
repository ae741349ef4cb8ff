package org.cepstra.asr.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A back-off bigram model. The history is the previous word, and has that word's number. Number 0 is the edge of the
 * sentence: as a history it is the start, and as a successor it is the end. Immutable.
 */
public final class Bigram implements LanguageModel {
    public static final int EDGE = 0;

    /** The count that is assumed for a word of the lexicon that no transcript has. */
    private static final double UNSEEN_COUNT = 0.5;

    /** The words that are added to a trained model share at most this much probability. */
    private static final double MOST_ADDED = 0.2;

    private static final Comparator<Pair> IN_ORDER =
            Comparator.comparingInt(Pair::history).thenComparingInt(Pair::successor);

    private final List<String> words;
    private final double[] unigrams;
    private final double[] backoffs;

    /** The pairs are sorted by history, and then by successor. */
    private final List<Pair> pairs;

    /** A listed {@code ln P(successor | history)}. */
    public record Pair(int history, int successor, double logProbability) {}

    /**
     * Makes a model from the spelling, log unigram probability and log back-off weight of each word, and the listed
     * pairs. The spelling of word 0 is not used.
     *
     * @throws IllegalArgumentException if they do not fit together
     */
    public Bigram(List<String> words, double[] unigrams, double[] backoffs, List<Pair> pairs) {
        this.words = List.copyOf(words);
        this.unigrams = unigrams.clone();
        this.backoffs = backoffs.clone();
        this.pairs = pairs.stream().sorted(IN_ORDER).toList();
        if (pairs.stream()
                        .anyMatch(pair -> Math.min(pair.history, pair.successor) < 0
                                || Math.max(pair.history, pair.successor) >= words.size()
                                || !(pair.logProbability < Double.POSITIVE_INFINITY))
                || !DoubleStream.concat(DoubleStream.of(unigrams), DoubleStream.of(backoffs))
                        .allMatch(value -> value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("its language model holds an impossible value");
        }
    }

    /**
     * Estimates a model with the smoothing of Witten and Bell (1991). If the history v was seen c times, and was
     * followed by n different words, then
     *
     * <pre>
     * P(w | v) = (c(v, w) + n P(w)) / (c + n)
     * </pre>
     *
     * @param transcripts each transcript, with the number of times that it occurs
     * @param unseen further words that may be said, although no transcript has them
     */
    public static Bigram estimate(SortedMap<String, Integer> transcripts, List<String> unseen) {
        List<String> words = new ArrayList<>(List.of(""));
        Map<String, Integer> numbers = new HashMap<>();
        Map<List<Integer>, Double> counts = new HashMap<>();
        transcripts.forEach((transcript, times) -> {
            int history = EDGE;
            for (String word : Words.of(transcript)) {
                int successor = numbers.computeIfAbsent(Words.key(word), _ -> {
                    words.add(word);
                    return words.size() - 1;
                });
                counts.merge(List.of(history, successor), (double) times, Double::sum);
                history = successor;
            }
            counts.merge(List.of(history, EDGE), (double) times, Double::sum);
        });
        words.addAll(unseen);
        double[] seen = new double[words.size()];
        double[] kinds = new double[words.size()];
        counts.forEach((pair, count) -> {
            seen[pair.getFirst()] += count; // A word is a successor exactly as often as it is a history.
            kinds[pair.getFirst()]++;
        });
        double total = DoubleStream.of(seen).sum() + UNSEEN_COUNT * unseen.size();
        double[] unigrams = DoubleStream.of(seen)
                .map(count -> Math.log(Math.max(count, UNSEEN_COUNT) / total))
                .toArray();
        double[] backoffs = new double[words.size()];
        Arrays.setAll(backoffs, v -> kinds[v] == 0 ? 0 : Math.log(kinds[v] / (seen[v] + kinds[v])));
        List<Pair> pairs = new ArrayList<>();
        counts.forEach((pair, count) -> {
            int v = pair.getFirst();
            int w = pair.getLast();
            pairs.add(new Pair(v, w, Math.log((count + kinds[v] * Math.exp(unigrams[w])) / (seen[v] + kinds[v]))));
        });
        return new Bigram(words, unigrams, backoffs, pairs);
    }

    /** Returns this model with more words. Each new word is as likely as an average word. Known words are ignored. */
    public Bigram with(List<String> more) {
        Set<String> known = words().stream().map(Words::key).collect(Collectors.toSet());
        List<String> all = new ArrayList<>(words);
        more.stream().filter(word -> !known.contains(Words.key(word))).forEach(all::add);
        double[] grown = Arrays.copyOf(unigrams, all.size());
        Arrays.fill(grown, size(), grown.length, Math.log(Math.min(1.0 / size(), MOST_ADDED / (all.size() - size()))));
        return new Bigram(all, grown, Arrays.copyOf(backoffs, all.size()), pairs);
    }

    /** Counts the words, and the edge of the sentence too. */
    public int size() {
        return words.size();
    }

    @Override
    public List<String> words() {
        return words.subList(1, words.size());
    }

    @Override
    public int histories() {
        return size();
    }

    @Override
    public List<Successor> listed(int history) {
        return pairs.subList(firstPair(history), firstPair(history + 1)).stream()
                .map(pair -> new Successor(pair.successor, pair.logProbability, pair.successor))
                .toList();
    }

    private int firstPair(int history) {
        return -1 - Collections.binarySearch(pairs, new Pair(history, -1, 0), IN_ORDER);
    }

    @Override
    public Successor backedOff(int word) {
        return new Successor(word, unigrams[word], word);
    }

    /** Returns this model for order 2, or its unigrams alone for order 1. */
    public LanguageModel ofOrder(int order) {
        return order == 1 ? new Unigram(this) : this;
    }

    public double unigram(int word) {
        return unigrams[word];
    }

    @Override
    public double backoff(int history) {
        return backoffs[history];
    }

    public List<Pair> pairs() {
        return pairs;
    }

    /** A unigram model remembers nothing, so it has a single history. */
    private record Unigram(Bigram bigram) implements LanguageModel {
        @Override
        public List<String> words() {
            return bigram.words();
        }

        @Override
        public int histories() {
            return 1;
        }

        @Override
        public List<Successor> listed(int history) {
            return List.of();
        }

        @Override
        public double backoff(int history) {
            return 0;
        }

        @Override
        public Successor backedOff(int word) {
            return new Successor(word, bigram.unigram(word), START);
        }
    }
}
