package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A tally of outcomes against their true labels. An utterance that failed counts as wrong.  */
public final class Evaluation {
    private final Set<String> labels = new TreeSet<>();
    private final Map<String, Integer> itemsByLabel = new HashMap<>();
    private final Map<String, Integer> answersByLabel = new HashMap<>();
    private final Map<List<String>, Integer> confusions = new HashMap<>();

    private final List<Double> trueClaims = new ArrayList<>();
    private final List<Double> falseClaims = new ArrayList<>();
    private int items;
    private int failed;
    private int unmatched;
    private int correct;
    private double audioSeconds;

    Evaluation() {}

    void add(Outcome outcome, Set<String> known) {
        items++;
        String truth = outcome.utterance().label();
        if (truth != null) {
            labels.add(truth);
            itemsByLabel.merge(truth, 1, Integer::sum);
        }
        if (truth != null && outcome instanceof Outcome.Recognized recognized) {
            audioSeconds += recognized.seconds();
            if (!recognized.matches()) {
                unmatched++;
                correct += known.contains(truth) ? 0 : 1;
                return;
            }
            String answer = recognized.recognition().best().label();
            labels.add(answer);
            answersByLabel.merge(answer, 1, Integer::sum);
            confusions.merge(List.of(truth, answer), 1, Integer::sum);
            correct += answer.equals(truth) ? 1 : 0;
        } else {
            failed++;
        }
    }

    /** The utterance claims to be each of the model's speakers in turn. */
    void addClaims(Outcome.Recognized recognized) {
        List<Hypothesis> all = recognized.recognition().top(Integer.MAX_VALUE);
        for (Hypothesis claim : all) {
            (claim.label().equals(recognized.utterance().label()) ? trueClaims : falseClaims)
                    .add(all.size() == 1 ? claim.score() : claim.confidence());
        }
    }

    /** For a model of speakers, if there were claims of both kinds. */
    public Optional<Verification> verification() {
        return trueClaims.isEmpty() || falseClaims.isEmpty()
                ? Optional.empty()
                : Optional.of(Verification.of(
                        trueClaims.stream().mapToDouble(Double::doubleValue).toArray(),
                        falseClaims.stream().mapToDouble(Double::doubleValue).toArray()));
    }

    /** Utterances whose answer was that there is no match. */
    public int unmatched() {
        return unmatched;
    }

    void add(Evaluation other) {

        labels.addAll(other.labels);
        other.itemsByLabel.forEach((label, count) -> itemsByLabel.merge(label, count, Integer::sum));
        other.answersByLabel.forEach((label, count) -> answersByLabel.merge(label, count, Integer::sum));
        other.confusions.forEach((pair, count) -> confusions.merge(pair, count, Integer::sum));
        items += other.items;
        failed += other.failed;
        unmatched += other.unmatched;
        correct += other.correct;
        audioSeconds += other.audioSeconds;
    }

    public int items() {
        return items;
    }

    /** Utterances with this true label, failed ones included. */
    public int items(String label) {
        return itemsByLabel.getOrDefault(label, 0);
    }

    public int failed() {
        return failed;
    }

    public int correct() {
        return correct;
    }

    /** From 0 to 1; 0 if there are no items. */
    public double accuracy() {
        return ratio(correct, items);
    }

    /** The length of the utterances that were scored. */
    public double audioSeconds() {
        return audioSeconds;
    }

    /** Every label that was true or was answered, in order. */
    public List<String> labels() {
        return List.copyOf(labels);
    }

    /** An entry of the confusion matrix. */
    public int count(String truth, String answer) {
        return confusions.getOrDefault(List.of(truth, answer), 0);
    }

    /** The share of a label's utterances that got it; 0 if it has none. */
    public double recall(String label) {
        return ratio(count(label, label), items(label));
    }

    /** The share of the answers with a label that were right; 0 if there were none. */
    public double precision(String label) {
        return ratio(count(label, label), answersByLabel.getOrDefault(label, 0));
    }

    private static double ratio(int part, int whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}
