package org.cepstra.recognizer;

import java.io.Serializable;
import java.util.List;
import org.cepstra.asr.language.EditScript;
import org.cepstra.asr.language.Words;

/**
 * The errors of answers against their transcripts, counted as NIST's sclite counts them. Letter case does not matter.
 *
 * @param words the number of words in the transcripts
 */
public record WordErrors(long words, long substitutions, long insertions, long deletions) implements Serializable {
    static final WordErrors NONE = new WordErrors(0, 0, 0, 0);

    /** Counts the errors of one answer against its transcript. */
    public static WordErrors between(String transcript, String answer) {
        return of(EditScript.between(Words.of(transcript), Words.of(answer)));
    }

    static WordErrors of(List<EditScript.Step> steps) {
        long insertions = steps.stream().filter(step -> step.truth() == null).count();
        long deletions = steps.stream().filter(step -> step.answer() == null).count();
        long wrong = steps.stream().filter(step -> !step.isRight()).count();
        return new WordErrors(steps.size() - insertions, wrong - insertions - deletions, insertions, deletions);
    }

    /** Returns the sums of these counts and another's. */
    public WordErrors plus(WordErrors other) {
        return new WordErrors(
                words + other.words,
                substitutions + other.substitutions,
                insertions + other.insertions,
                deletions + other.deletions);
    }

    /** Returns the sum of the substitutions, insertions and deletions. */
    public long errors() {
        return substitutions + insertions + deletions;
    }

    /** Returns the word error rate: the errors divided by the words. Insertions can take it above 1. */
    public double rate() {
        return (double) errors() / Math.max(1, words);
    }
}
