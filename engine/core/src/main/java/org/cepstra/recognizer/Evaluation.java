package org.cepstra.recognizer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cepstra.asr.language.EditScript;
import org.cepstra.asr.language.Words;
import org.cepstra.corpus.Utterance;
import org.jspecify.annotations.Nullable;

/**
 * A tally of outcomes against their true labels, in bounded memory. An utterance that failed counts as wrong. For one
 * thread; the tallies of a corpus's parts {@linkplain #add(Evaluation) add up}, and are serializable for that alone.
 *
 * <p>For connected speech an item is right if all its words are, and the figures for labels are those of single words.
 */
public final class Evaluation implements Serializable {
    private static final int MOST_MISTAKES = 50;
    private static final int MOST_FAILURES = 1000;

    private static final long serialVersionUID = 1L;
    private static final double Z_95 = 1.959_963_985;

    private final boolean connected;
    private final boolean ofSpeakers;

    /** The model's labels; for connected speech, by {@link Words#key}. */
    private final HashMap<String, String> known = new HashMap<>();

    private final TreeMap<String, Long> itemsByLabel = new TreeMap<>();
    private final HashMap<String, Long> answersByLabel = new HashMap<>();
    private final HashMap<Pair, Long> confusions = new HashMap<>();
    private final TreeMap<String, Tally> speakers = new TreeMap<>();
    private final ArrayList<Mistake> mistakes = new ArrayList<>();
    private final ArrayList<Failure> failures = new ArrayList<>();
    private final Claims trueClaims = new Claims();
    private final Claims falseClaims = new Claims();
    private Tally total = new Tally(0, 0, WordErrors.NONE);
    private long failed;
    private long unmatched;
    private double audioSeconds;

    private record Pair(String truth, String answer) implements Serializable {}

    /** Some items, those of them that were right, and for connected speech their word errors. */
    public record Tally(long items, long correct, WordErrors wordErrors) implements Serializable {
        private Tally plus(Tally other) {
            return new Tally(items + other.items, correct + other.correct, wordErrors.plus(other.wordErrors));
        }

        /** From 0 to 1; 0 if there are no items. */
        public double accuracy() {
            return ratio(correct, items);
        }

        /** Wilson's 95% interval for the accuracy. It takes items to be independent, which one speaker's are not. */
        public Interval interval() {
            double n = (double) Math.max(1, items);
            double p = accuracy();
            double z2 = Z_95 * Z_95;
            double centre = (p + z2 / (2 * n)) / (1 + z2 / n);
            double half = Z_95 * Math.sqrt(p * (1 - p) / n + z2 / (4 * n * n)) / (1 + z2 / n);
            return new Interval(Math.clamp(centre - half, 0, p), Math.clamp(centre + half, p, 1));
        }
    }

    /** A range that a share is likely to lie in. */
    public record Interval(double low, double high) {}

    /**
     * A wrong answer.
     *
     * @param item its place among the outcomes, from 0
     * @param answer null for no match
     * @param severity the answer's confidence; for connected speech, the number of word errors
     */
    public record Mistake(
            long item, String name, String truth, @Nullable String answer, double severity) implements Serializable {}

    /** An utterance that could not be scored. */
    public record Failure(String name, String reason) implements Serializable {}

    /** Empty, for the outcomes of this model. */
    public Evaluation(Model model) {
        this(model.labels(), model.target(), model.method() == Method.PHONE_HMM);
    }

    Evaluation(List<String> labels, Target target, boolean connected) {
        this.connected = connected;
        ofSpeakers = target == Target.SPEAKER;
        labels.forEach(label -> known.put(connected ? Words.key(label) : label, label));
    }

    /** Counts one more. The truth is the utterance's label or, for a model of speakers, its speaker. */
    public void add(Outcome outcome) {
        Utterance utterance = outcome.utterance();
        String truth = ofSpeakers ? utterance.speaker() : utterance.label();
        Hypothesis best = null;
        boolean matches = false;
        if (truth != null && outcome instanceof Outcome.Recognized recognized) {
            best = recognized.recognition().best();
            matches = recognized.matches();
            audioSeconds += recognized.seconds();
            unmatched += matches ? 0 : 1;
            if (ofSpeakers) {
                addClaims(recognized.recognition(), truth);
            }
        } else if (failed++ < MOST_FAILURES) {
            failures.add(new Failure(
                    utterance.name(), outcome instanceof Outcome.Failed failure ? failure.reason() : "has no label"));
        }
        String answer = best != null && matches ? best.label() : null;
        WordErrors errors = truth == null ? WordErrors.NONE : compare(truth, answer);
        boolean right = best != null
                && (connected
                        ? errors.errors() == 0
                        : matches ? best.label().equals(truth) : !known.containsKey(truth));
        if (best != null && truth != null && !right) {
            note(new Mistake(
                    total.items,
                    utterance.name(),
                    truth,
                    answer,
                    connected ? (double) errors.errors() : matches ? best.confidence() : 0));
        }
        Tally one = new Tally(1, right ? 1 : 0, errors);
        total = total.plus(one);
        String speaker = utterance.speaker();
        if (speaker != null) {
            speakers.merge(speaker, one, Tally::plus);
        }
    }

    private WordErrors compare(String truth, @Nullable String answer) {
        if (!connected) {
            pair(truth, answer);
            return WordErrors.NONE;
        }
        List<EditScript.Step> steps = EditScript.between(Words.of(truth), Words.of(answer == null ? "" : answer));
        for (EditScript.Step step : steps) {
            String word = step.truth();
            pair(word == null ? null : known.getOrDefault(Words.key(word), word), step.answer());
        }
        return WordErrors.of(steps);
    }

    private void pair(@Nullable String truth, @Nullable String answer) {
        if (truth != null) {
            itemsByLabel.merge(truth, 1L, Long::sum);
        }
        if (answer != null) {
            itemsByLabel.putIfAbsent(answer, 0L);
            answersByLabel.merge(answer, 1L, Long::sum);
        }
        if (truth != null && answer != null) {
            confusions.merge(new Pair(truth, answer), 1L, Long::sum);
        }
    }

    /** The utterance claims to be each of the model's speakers in turn. */
    private void addClaims(Recognition recognition, String truth) {
        List<Hypothesis> all = recognition.top(Integer.MAX_VALUE);
        for (Hypothesis claim : all) {
            (claim.label().equals(truth) ? trueClaims : falseClaims)
                    .add(all.size() == 1 ? claim.score() : claim.confidence());
        }
    }

    private void note(Mistake mistake) {
        int place = mistakes.size();
        while (place > 0 && mistakes.get(place - 1).severity < mistake.severity) {
            place--;
        }
        mistakes.add(place, mistake);
        if (mistakes.size() > MOST_MISTAKES) {
            mistakes.removeLast();
        }
    }

    /** Counts another's outcomes, as if they had come after those here. */
    public void add(Evaluation other) {
        other.itemsByLabel.forEach((label, count) -> itemsByLabel.merge(label, count, Long::sum));
        other.answersByLabel.forEach((label, count) -> answersByLabel.merge(label, count, Long::sum));
        other.confusions.forEach((pair, count) -> confusions.merge(pair, count, Long::sum));
        other.speakers.forEach((speaker, tally) -> speakers.merge(speaker, tally, Tally::plus));
        other.mistakes.forEach(m -> note(new Mistake(total.items + m.item, m.name, m.truth, m.answer, m.severity)));
        other.failures.stream().limit(MOST_FAILURES - (long) failures.size()).forEach(failures::add);
        trueClaims.add(other.trueClaims);
        falseClaims.add(other.falseClaims);
        total = total.plus(other.total);
        failed += other.failed;
        unmatched += other.unmatched;
        audioSeconds += other.audioSeconds;
    }

    /** For a model of speakers, if there were claims of both kinds. Beyond a million of a kind it rests on a sample. */
    public Optional<Verification> verification() {
        if (trueClaims.count() == 0 || falseClaims.count() == 0) {
            return Optional.empty();
        }
        Verification sampled = Verification.of(trueClaims.values(), falseClaims.values());
        return Optional.of(new Verification(
                sampled.equalErrorRate(), sampled.threshold(), trueClaims.count(), falseClaims.count()));
    }

    /** For connected speech. The words of an utterance that failed are deletions. */
    public Optional<WordErrors> wordErrors() {
        return connected ? Optional.of(total.wordErrors) : Optional.empty();
    }

    /** Of all items. */
    public Tally total() {
        return total;
    }

    /** Of each named speaker, in order. */
    public Map<String, Tally> speakers() {
        return Collections.unmodifiableMap(new TreeMap<>(speakers));
    }

    /** The worst fifty, the most severe first. */
    public List<Mistake> mistakes() {
        return List.copyOf(mistakes);
    }

    /** The first thousand. */
    public List<Failure> failures() {
        return List.copyOf(failures);
    }

    /** Utterances whose answer was that there is no match. */
    public long unmatched() {
        return unmatched;
    }

    public long items() {
        return total.items;
    }

    /** Utterances with this true label, failed ones included. */
    public long items(String label) {
        return itemsByLabel.getOrDefault(label, 0L);
    }

    public long failed() {
        return failed;
    }

    public long correct() {
        return total.correct;
    }

    /** From 0 to 1; 0 if there are no items. */
    public double accuracy() {
        return total.accuracy();
    }

    /** The length of the utterances that were scored. */
    public double audioSeconds() {
        return audioSeconds;
    }

    /** Every label that was true or was answered, in order. */
    public List<String> labels() {
        return List.copyOf(itemsByLabel.keySet());
    }

    /** How often this label was the answer. */
    public long answers(String label) {
        return answersByLabel.getOrDefault(label, 0L);
    }

    /** An entry of the confusion matrix. */
    public long count(String truth, String answer) {
        return confusions.getOrDefault(new Pair(truth, answer), 0L);
    }

    /** The share of a label's utterances that got it; 0 if it has none. */
    public double recall(String label) {
        return ratio(count(label, label), items(label));
    }

    /** The share of the answers with a label that were right; 0 if there were none. */
    public double precision(String label) {
        return ratio(count(label, label), answers(label));
    }

    private static double ratio(long part, long whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}
