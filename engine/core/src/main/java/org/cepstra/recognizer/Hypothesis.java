package org.cepstra.recognizer;

/**
 * A label that an utterance might have.
 *
 * @param score for each frame on average: the natural log of the likelihood under an HMM, or minus the distance from a
 *     codebook or templates
 * @param confidence from 0 to 1, adding up to 1 over the model's labels; for connected speech, whose one label is the
 *     whole sentence, it is always 1
 */
public record Hypothesis(String label, double score, double confidence) {}
