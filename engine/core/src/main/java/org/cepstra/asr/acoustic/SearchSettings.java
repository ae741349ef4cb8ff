package org.cepstra.asr.acoustic;

/**
 * How to decode. A sentence's score is its acoustic log-likelihood, plus {@code weight} times its log probability under
 * the language model, less {@code penalty} for each word.
 *
 * @param order 1 to use single words alone; 2 to use pairs
 * @param beam a path is dropped once it is this far below the best
 */
public record SearchSettings(int order, double weight, double penalty, double beam) {
    /** Chosen on speakers held back from AN4's training part. */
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
