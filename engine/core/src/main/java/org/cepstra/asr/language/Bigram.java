package org.cepstra.asr.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A language model of word pairs that backs off to single words: {@code P(w | v)} is listed, or else is
 * {@code backoff(v) P(w)}. All values are natural logs. Immutable.
 *
 * <p>Words are numbered. Number 0 is the sentence's edge: its start as a history, and its end as a successor.
 */
public final class Bigram {
    public static final int EDGE = 0;

    /** The count that a word of the lexicon gets if no transcript has it. */
    private static final double UNSEEN_COUNT = 0.5;

    /** All words that are added later share no more probability than this. */
    private static final double MOST_ADDED = 0.2;

    private final List<String> words;
    private final double[] unigrams;
    private final double[] backoffs;

    /** In order of history, then successor. */
    private final List<Pair> pairs;

    /** A listed {@code ln P(successor | history)}. */
    public record Pair(int history, int successor, double logProbability) {}

    /**
     * From each word's spelling and values; the edge's spelling is of no account.
     *
     * @throws IllegalArgumentException if they do not fit together
     */
    public Bigram(List<String> words, double[] unigrams, double[] backoffs, List<Pair> pairs) {
        this.words = List.copyOf(words);
        this.unigrams = unigrams.clone();
        this.backoffs = backoffs.clone();
        this.pairs = pairs.stream()
                .sorted(Comparator.comparingInt(Pair::history).thenComparingInt(Pair::successor))
                .toList();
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
     * Estimates one with Witten and Bell's smoothing. After a history that was seen c times, before n different words,
     * {@code P(w | v) = (c(v, w) + n P(w)) / (c + n)}.
     *
     * @param transcripts with how often each occurs
     * @param unseen further words that may be said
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
            seen[pair.getFirst()] += count; // which is how often it is a successor, too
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

    /** With those of the words that it lacks, each as likely as its average word. */
    public Bigram with(List<String> more) {
        Set<String> known = words().stream().map(Words::key).collect(Collectors.toSet());
        List<String> all = new ArrayList<>(words);
        more.stream().filter(word -> !known.contains(Words.key(word))).forEach(all::add);
        double[] grown = Arrays.copyOf(unigrams, all.size());
        Arrays.fill(grown, size(), grown.length, Math.log(Math.min(1.0 / size(), MOST_ADDED / (all.size() - size()))));
        return new Bigram(all, grown, Arrays.copyOf(backoffs, all.size()), pairs);
    }

    /** The words and the edge. */
    public int size() {
        return words.size();
    }

    /** From number 1 on. */
    public List<String> words() {
        return words.subList(1, words.size());
    }

    public String word(int number) {
        return words.get(number);
    }

    public double unigram(int word) {
        return unigrams[word];
    }

    public double backoff(int history) {
        return backoffs[history];
    }

    public List<Pair> pairs() {
        return pairs;
    }
}
