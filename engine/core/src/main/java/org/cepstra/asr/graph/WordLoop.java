package org.cepstra.asr.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cepstra.asr.acoustic.AcousticModel;
import org.cepstra.asr.acoustic.ContextDependency;
import org.cepstra.asr.acoustic.PhoneHmm;
import org.cepstra.asr.acoustic.SearchSettings;
import org.cepstra.asr.language.LanguageModel;
import org.cepstra.asr.language.Lexicon;
import org.jspecify.annotations.Nullable;

/**
 * The search graph of all the sentences that a {@link LanguageModel} allows, with an optional pause around each word.
 *
 * <p>Each history of the language model has its own chain of silence, so that a pause does not make a path forget its
 * history. Those chains come first. They are followed by a chain for each pronunciation of each word. A word that can
 * lead to several histories has a copy of its chains for each of them.
 *
 * <p>Between words, the score of entering word w is the best over all histories h that a path has just reached:
 *
 * <pre>
 * entry(w) = max_h (ready(h) + weight ln P(w | h)) - penalty
 * </pre>
 *
 * <p>Computed directly, that costs one step for every history and word. The <i>back-off shortcut</i> lets only the
 * history with the best ready(h) + backoff(h) back off to all words. The others follow just the successors that they
 * list. The shortcut would be wrong for a history that lists a word as less likely than backing off makes it, or as
 * leading to a different history. Such a history therefore backs off by itself, and skips those words.
 */
public final class WordLoop implements SearchGraph {
    private static final double PAUSE = Math.log(TranscriptGraph.PAUSE);
    private static final double NO_PAUSE = Math.log(1 - TranscriptGraph.PAUSE);

    private final List<String> words;
    private final double penalty;
    private final Chains chains;
    private final History[] histories;

    /** For each chain, its word and the history that it leads to. A pause has the word {@code END}. */
    private final Copy[] copies;

    /** The arcs that a path takes after backing off, sorted so that the likeliest word comes first. */
    private final Arc[] unigrams;

    /** Names one copy of a word's chains, by the word and the history that follows it. */
    private record Copy(int word, int next) {}

    /** An arc into the chains from {@code first} up to {@code end}. Its score is a weighted log probability. */
    private record Arc(int word, double score, int first, int end) {}

    /** What can follow a history. The scores are weighted log probabilities, and {@code ending} ends the sentence. */
    private record History(List<Arc> listed, Set<Integer> notBackedOffTo, double backoff, double ending) {}

    /** The lexicon must have every word of the language model. The settings give the weight and the penalty. */
    public WordLoop(AcousticModel<?> model, Lexicon lexicon, LanguageModel language, SearchSettings settings) {
        words = language.words();
        penalty = settings.penalty();
        Builder builder = new Builder(model.context(), lexicon, language, settings.weight());
        unigrams = IntStream.rangeClosed(1, words.size())
                .mapToObj(word -> builder.arc(language.backedOff(word)))
                .sorted(Comparator.comparingDouble(arc -> -arc.score))
                .toArray(Arc[]::new);
        histories = IntStream.range(0, language.histories())
                .mapToObj(builder::history)
                .toArray(History[]::new);
        copies = builder.copies.toArray(Copy[]::new);
        chains = new Chains(builder.chains, model.states());
    }

    @Override
    public Chains chains() {
        return chains;
    }

    @Override
    public Router router(Receiver receiver) {
        return new WordRouter(receiver);
    }

    /** Returns the words of a path through this graph. */
    public List<String> words(@Nullable Trace trace) {
        return Trace.path(trace).stream()
                .map(step -> words.get(copies[step.chain()].word - 1))
                .toList();
    }

    /** Lays out the chains, making each copy of a word when an arc first needs it. */
    private static final class Builder {
        final List<List<PhoneHmm>> chains = new ArrayList<>();
        final List<Copy> copies = new ArrayList<>();
        private final Map<Copy, int[]> ranges = new HashMap<>();
        private final ContextDependency context;
        private final Lexicon lexicon;
        private final LanguageModel language;
        private final double weight;

        Builder(ContextDependency context, Lexicon lexicon, LanguageModel language, double weight) {
            this.context = context;
            this.lexicon = lexicon;
            this.language = language;
            this.weight = weight;
            for (int history = 0; history < language.histories(); history++) {
                chains.add(List.of(context.silence()));
                copies.add(new Copy(LanguageModel.END, history));
            }
        }

        Arc arc(LanguageModel.Successor successor) {
            int[] range = ranges.computeIfAbsent(new Copy(successor.word(), successor.next()), copy -> {
                int first = chains.size();
                for (List<String> phones :
                        lexicon.pronunciations(language.words().get(copy.word - 1))) {
                    chains.add(context.say(phones));
                    copies.add(copy);
                }
                return new int[] {first, chains.size()};
            });
            return new Arc(successor.word(), weighted(successor.logProbability()), range[0], range[1]);
        }

        History history(int history) {
            double backoff = language.backoff(history);
            double ending = weighted(backoff)
                    + weighted(language.backedOff(LanguageModel.END).logProbability());
            List<Arc> arcs = new ArrayList<>();
            Set<Integer> notBackedOffTo = new HashSet<>();
            for (LanguageModel.Successor listed : language.listed(history)) {
                if (listed.word() == LanguageModel.END) {
                    ending = weighted(listed.logProbability());
                    continue;
                }
                arcs.add(arc(listed));
                LanguageModel.Successor other = language.backedOff(listed.word());
                if (listed.logProbability() < backoff + other.logProbability() || listed.next() != other.next()) {
                    notBackedOffTo.add(listed.word());
                }
            }
            return new History(arcs, notBackedOffTo, weighted(backoff), ending);
        }

        /** An impossible word stays impossible when the weight is 0. */
        private double weighted(double logProbability) {
            return logProbability == NEVER ? NEVER : weight * logProbability;
        }
    }

    private final class WordRouter implements Router {
        private final Receiver receiver;

        /** For each history, the score and the trace of the best path that has reached it in this frame. */
        private final double[] ready = new double[histories.length];

        private final @Nullable Trace[] traces = new Trace[histories.length];

        /** The first {@code count} entries are the histories that have been reached in this frame. */
        private final int[] reached = new int[histories.length];

        private int count;

        WordRouter(Receiver receiver) {
            this.receiver = receiver;
            Arrays.fill(ready, NEVER);
        }

        @Override
        public void begin() {
            afterWord(LanguageModel.START, 0, null);
            endFrame();
        }

        @Override
        public void leave(int chain, int frames, double score, @Nullable Trace trace) {
            if (chain < histories.length) {
                reach(chain, score, trace);
            } else {
                afterWord(copies[chain].next, score, new Trace(trace, chain, frames));
            }
        }

        private void afterWord(int history, double score, @Nullable Trace trace) {
            receiver.enter(history, score + PAUSE, trace);
            reach(history, score + NO_PAUSE, trace);
        }

        private void reach(int history, double score, @Nullable Trace trace) {
            if (score > ready[history]) {
                if (ready[history] == NEVER) {
                    reached[count++] = history;
                }
                ready[history] = score;
                traces[history] = trace;
            }
        }

        @Override
        public void endFrame() {
            int best = -1;
            for (int i = 0; i < count; i++) {
                int h = reached[i];
                History history = histories[h];
                receiver.end(ready[h] + history.ending, traces[h]);
                for (Arc arc : history.listed) {
                    enter(arc, h, arc.score);
                }
                if (!history.notBackedOffTo.isEmpty()) {
                    backOff(h);
                } else if (best < 0 || ready[h] + history.backoff > ready[best] + histories[best].backoff) {
                    best = h;
                }
            }
            if (best >= 0) {
                backOff(best);
            }
            while (count > 0) {
                ready[reached[--count]] = NEVER;
            }
        }

        /** Stops at the first word that falls outside the beam, since the later ones are less likely still. */
        private void backOff(int h) {
            Set<Integer> barred = histories[h].notBackedOffTo;
            for (Arc arc : unigrams) {
                if ((barred.isEmpty() || !barred.contains(arc.word))
                        && !enter(arc, h, histories[h].backoff + arc.score)) {
                    return;
                }
            }
        }

        private boolean enter(Arc arc, int h, double logProbability) {
            boolean within = true;
            double score = ready[h] + logProbability - penalty;
            for (int chain = arc.first; within && chain < arc.end; chain++) {
                within = receiver.enter(chain, score, traces[h]);
            }
            return within;
        }
    }
}
