package org.cepstra.gmmhmm;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Transitions;

/**
 * One HMM for each word. Its first and last state both emit the silence that all words share, so the quiet around a
 * word favours none of them.
 *
 * @param silence the mixture of every word's first and last state
 */
public record WordModels(List<Word> words, GaussianMixture silence) {
    /**
     * One word.
     *
     * @param transitions over silence, the word's own states, and silence again
     * @param states the mixtures of the word's own states
     */
    public record Word(Transitions transitions, List<GaussianMixture> states) {
        /** Copies the list. */
        public Word {
            states = List.copyOf(states);
        }
    }

    /** Copies the list. */
    public WordModels {
        words = List.copyOf(words);
    }

    /** A word's own states, and so the frames in the shortest utterance that can be scored. */
    public int states() {
        return words.getFirst().states().size();
    }

    /** Gaussians in each of a word's own states. */
    public int mixtures() {
        return words.getFirst().states().getFirst().components();
    }

    /** The mixture of every state of a word, silence included. */
    List<GaussianMixture> emissions(int word) {
        List<GaussianMixture> mixtures = new ArrayList<>(words.get(word).states());
        mixtures.addFirst(silence);
        mixtures.addLast(silence);
        return mixtures;
    }
}
