package org.cepstra.asr.acoustic;

/**
 * The settings of decoding. The search finds the words W that give the feature vectors O the highest score:
 *
 * <pre>
 * score(W) = ln P(O | W) + weight ln P(W) - penalty |W|
 * </pre>
 *
 * @param order 1 to take P(W) from unigrams, or 2 to take it from bigrams
 * @param beam how far a path's score may fall below the best one before the path is dropped
 */
public record SearchSettings(int order, double weight, double penalty, double beam) {
    /** These values were chosen on speakers who were held out of AN4's training part. */
    public static final SearchSettings DEFAULTS = new SearchSettings(1, 15, 20, 250);

    /** Refuses a value out of range. */
    public SearchSettings {
        if (order < 1 || order > 2) {
            throw new IllegalArgumentException("the language model's order must be 1 or 2, not " + order);
        }
        if (!(weight >= 0 && weight <= 1000)) {
            throw new IllegalArgumentException("the language model's weight must be from 0 to 1000, not " + weight);
        }
        if (!(Math.abs(penalty) <= 10_000)) {
            throw new IllegalArgumentException("the insertion penalty must be from -10000 to 10000, not " + penalty);
        }
        if (!(beam >= 1 && beam <= 1e9)) {
            throw new IllegalArgumentException("the beam must be from 1 to 1e9, not " + beam);
        }
    }
}
