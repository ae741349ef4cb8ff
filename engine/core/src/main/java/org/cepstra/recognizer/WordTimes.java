package org.cepstra.recognizer;

import java.util.List;

/**
 * When the words of a transcript were said, and their phones. Silence has no entry. With models of whole words, each
 * word is its own one phone.
 *
 * @param seconds the length of the recording
 * @param score the path's natural log-likelihood, for each frame on average; a wrong transcript has a lower one
 */
public record WordTimes(List<Span> words, List<Span> phones, double seconds, double score) {
    /** In seconds from the start of the utterance. */
    public record Span(String text, double start, double end) {}

    /** Copies the lists. */
    public WordTimes {
        words = List.copyOf(words);
        phones = List.copyOf(phones);
    }
}
