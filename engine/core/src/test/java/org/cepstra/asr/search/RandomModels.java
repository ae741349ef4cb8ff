package org.cepstra.asr.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.asr.acoustic.AcousticModel;
import org.cepstra.asr.acoustic.ContextDependency;
import org.cepstra.asr.acoustic.EmittingState;
import org.cepstra.asr.acoustic.PhoneHmm;
import org.cepstra.asr.acoustic.Triphone;
import org.cepstra.asr.language.Bigram;
import org.cepstra.asr.language.LanguageModel;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;

/** Small random acoustic models, lexicons, language models and scores, which one seed decides. */
public final class RandomModels {
    public static final List<String> WORDS = List.of("A", "B", "C", "D", "E");

    private static final List<String> PHONES = List.of("p", "q", "r", "s");
    private static final int POOL = 12;

    public final Random random;
    public final Lexicon lexicon;

    /** Its states have one dimension, and state s is centred on the value s. Contexts share them at random. */
    public final AcousticModel<ContextDependency> model;

    /** Ties states at random, as a decision tree might. Silence has states 0 and 1 to itself. */
    private record RandomTying(long seed) implements ContextDependency {
        @Override
        public PhoneHmm silence() {
            return new PhoneHmm(List.of(0, 1));
        }

        @Override
        public boolean has(String phone) {
            return true;
        }

        @Override
        public PhoneHmm hmm(Triphone context) {
            SplittableRandom random =
                    new SplittableRandom(seed + context.toString().hashCode());
            return new PhoneHmm(random.ints(2, POOL)
                    .distinct()
                    .limit(random.nextInt(1, 4))
                    .boxed()
                    .toList());
        }
    }

    /** A language model that is nothing but its tables. */
    private record Tables(List<List<Successor>> lists, List<Double> backoffs, List<Successor> unigrams)
            implements LanguageModel {
        @Override
        public List<String> words() {
            return WORDS;
        }

        @Override
        public int histories() {
            return lists.size();
        }

        @Override
        public List<Successor> listed(int history) {
            return lists.get(history);
        }

        @Override
        public double backoff(int history) {
            return backoffs.get(history);
        }

        @Override
        public Successor backedOff(int word) {
            return unigrams.get(word);
        }
    }

    /** The deviation is that of every state's Gaussian. */
    public RandomModels(long seed, float deviation) {
        random = new Random(new SplittableRandom(seed).nextLong());
        List<String> lines = new ArrayList<>();
        for (String word : WORDS) {
            for (int variants = random.nextInt(1, 3); variants > 0; variants--) {
                lines.add(word + " " + String.join(" ", draw(PHONES, random.nextInt(1, 4))));
            }
        }
        lexicon = Lexicon.of(lines);
        model = new AcousticModel<>(
                IntStream.range(0, POOL)
                        .mapToObj(s -> new EmittingState(
                                GaussianMixture.of(new float[] {s}, new float[] {deviation * deviation}),
                                random.nextDouble(0.1, 0.9)))
                        .toList(),
                new RandomTying(random.nextLong()));
    }

    public List<String> draw(List<String> choices, int count) {
        return random.ints(count, 0, choices.size()).mapToObj(choices::get).toList();
    }

    /** Returns log-likelihoods [frame][state] that lie between -10 and 0. */
    Batch scores(int frames) {
        Batch scores = Batch.allocate(frames, POOL, 1);
        for (int i = 0; i < frames * POOL; i++) {
            scores.data()[i] = -random.nextFloat(10);
        }
        return scores;
    }

    /** Hands the scores out in pieces of seven frames, so that a search has to cross their edges. */
    static AcousticScores inPieces(Batch scores) {
        return new AcousticScores() {
            @Override
            public int frames() {
                return scores.rows();
            }

            @Override
            public Batch from(int frame) {
                int end = Math.min(frame + 7, scores.rows());
                return Batch.of(Arrays.copyOfRange(scores.data(), frame * POOL, end * POOL), POOL);
            }
        };
    }

    /** Some listed pairs are less likely than backing off would make them, as in a pruned ARPA file. */
    Bigram bigram() {
        int size = WORDS.size() + 1;
        List<Bigram.Pair> pairs = IntStream.range(0, size * size)
                .filter(_ -> random.nextInt(3) == 0)
                .mapToObj(i -> new Bigram.Pair(i / size, i % size, -random.nextDouble(4)))
                .toList();
        return new Bigram(
                Stream.concat(Stream.of(""), WORDS.stream()).toList(),
                random.doubles(size, -3, 0).toArray(),
                random.doubles(size, -2, 0.5).toArray(),
                pairs);
    }

    /** A word leads to different histories, as in a trigram. Some histories cannot back off, as in a grammar. */
    LanguageModel finiteState() {
        int histories = 4;
        IntFunction<LanguageModel.Successor> successor =
                word -> new LanguageModel.Successor(word, -random.nextDouble(4), random.nextInt(histories));
        return new Tables(
                Stream.generate(() -> IntStream.rangeClosed(0, WORDS.size())
                                .filter(word -> word == LanguageModel.END || random.nextInt(3) == 0)
                                .mapToObj(successor)
                                .toList())
                        .limit(histories)
                        .toList(),
                random.doubles(histories, -3, 0)
                        .map(weight -> weight < -2 ? Double.NEGATIVE_INFINITY : weight)
                        .boxed()
                        .toList(),
                IntStream.rangeClosed(0, WORDS.size()).mapToObj(successor).toList());
    }
}
