package org.cepstra.asr.language;

import java.util.List;

/**
 * The probability of the next word, given what has been said. The model is a finite-state machine with back-off. Its
 * states are called <i>histories</i>. A history lists some successors, and every other word has its unigram probability
 * times the history's back-off weight (Katz, 1987):
 *
 * <pre>
 * ln P(w | h) = listed(h, w)                if h lists w
 *             = backoff(h) + unigram(w)     otherwise
 * </pre>
 *
 * <p>An n-gram model has a history for each sequence of words that it remembers. A grammar is a model whose back-off
 * weights are all negative infinity. All values are natural logarithms. An implementation is immutable.
 */
public interface LanguageModel {
    /** The number of the word that ends a sentence. Real words are numbered from 1. */
    int END = 0;

    /** The history in which a sentence starts. */
    int START = 0;

    /** A word that may come next, its log probability, and the history that it leads to. */
    record Successor(int word, double logProbability, int next) {}

    /** Returns the spellings of the words, beginning with word 1. */
    List<String> words();

    /** Counts the histories, which are numbered from 0. */
    int histories();

    /** Returns the successors that a history lists, in the order of the words' numbers. */
    List<Successor> listed(int history);

    /** Returns the log weight of backing off from a history. */
    double backoff(int history);

    /** Returns how a word follows a history that does not list it, before the back-off weight is added. */
    Successor backedOff(int word);
}
