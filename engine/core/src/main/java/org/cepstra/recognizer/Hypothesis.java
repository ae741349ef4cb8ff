package org.cepstra.recognizer;

/**
 * A label that an utterance might have.
 *
 * @param score the natural log of the utterance's likelihood under that label's model, divided by its frames
 */
public record Hypothesis(String label, double score) {}
