package org.cepstra.asr.train;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cepstra.asr.acoustic.AcousticModel;
import org.cepstra.asr.acoustic.EmittingState;
import org.cepstra.asr.acoustic.Triphone;
import org.cepstra.asr.acoustic.TriphoneTable;
import org.cepstra.asr.data.Pass;
import org.cepstra.asr.data.Progress;
import org.cepstra.asr.data.TrainingSet;
import org.cepstra.asr.data.UtteranceCheck;
import org.cepstra.asr.graph.TranscriptGraph;
import org.cepstra.asr.isolated.FlatStart;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.asr.language.Words;
import org.cepstra.asr.model.Loudness;
import org.cepstra.asr.model.MixtureSchedule;
import org.cepstra.features.pipeline.Features;
import org.cepstra.hmm.MixtureFloors;
import org.cepstra.hmm.MixtureSplit;
import org.cepstra.hmm.MixtureStatistics;
import org.cepstra.hmm.stats.Keyed;
import org.cepstra.kernels.GaussianMixture;

/**
 * Trains an acoustic model from transcripts that have no time marks. It follows the usual recipe for HMMs of phones
 * (Young and others, The HTK Book, chapter 3):
 *
 * <ol>
 * <li>Flat start: every state of speech gets one Gaussian fitted to all loud frames. Every state of silence gets one
 *     fitted to all quiet frames.
 * <li>Monophones: the {@link EmbeddedStep} re-estimates the states, and the Gaussians are doubled, in turns.
 * <li>Triphones: each common context starts as a copy of its monophone with one Gaussian in each state, and is trained
 *     in the same way.
 * </ol>
 */
public final class PhoneTrainer {
    private static final int SILENCE_STATES = 3;
    private static final double FIRST_STAY = 0.7;

    /** Neither staying in a state nor leaving it may become less likely than this. */
    private static final double LEAST_PROBABILITY = 0.02;

    /** A state's mixture grows only while the state has this many frames for each Gaussian. */
    private static final int FRAMES_PER_GAUSSIAN = 60;

    /** A triphone gets states of its own if it occurs this often. */
    private static final int LEAST_OCCURRENCES = 20;

    private static final int MOST_TRIPHONES = 1000;

    /** The limit on frames times states, which is the size of each of an utterance's three lattices. */
    private static final long MOST_CELLS = 1 << 23;

    private final TrainingSet set;
    private final Lexicon lexicon;
    private final Shape shape;
    private final GaussianMixture pooled;
    private final MixtureFloors floors;

    /** Whether a phone is modelled alone, or with its neighbours too. */
    public enum Contexts {
        MONOPHONES,
        TRIPHONES
    }

    /**
     * The sizes of the model and of its training.
     *
     * @param states the number of states in each phone
     * @param margin the number of frames at each end of a padded utterance that are known to be silence
     */
    public record Shape(int states, Contexts contexts, MixtureSchedule schedule, int margin) {}

    /** The lexicon must have the words of the transcripts, and no others. */
    public PhoneTrainer(TrainingSet set, Lexicon lexicon, Shape shape) {
        this.set = set;
        this.lexicon = lexicon;
        this.shape = shape;
        pooled = FlatStart.pooled(set);
        floors = MixtureFloors.relativeTo(pooled, shape.schedule.varianceFloor());
    }

    /** Returns the check that refuses an utterance with an unknown word, or with too few or too many frames. */
    public static UtteranceCheck check(Lexicon lexicon, int states) {
        TriphoneTable table = monophones(lexicon, states);
        return (transcript, frames) -> {
            TranscriptGraph graph = TranscriptGraph.of(Words.of(transcript), lexicon, table);
            graph.requireFit(frames);
            if ((long) frames * graph.firstStates()[graph.nodes().size()] > MOST_CELLS) {
                throw new IllegalArgumentException("too long to train on; cut it into utterances of under 30 s");
            }
        };
    }

    private static TriphoneTable monophones(Lexicon lexicon, int states) {
        List<TriphoneTable.Unit> units = new ArrayList<>();
        units.add(new TriphoneTable.Unit(Triphone.monophone(TriphoneTable.SILENCE), SILENCE_STATES));
        lexicon.words().stream()
                .flatMap(word -> lexicon.pronunciations(word).stream())
                .flatMap(List::stream)
                .filter(phone -> !phone.equals(TriphoneTable.SILENCE)) // A lexicon may use silence as a phone.
                .distinct()
                .sorted()
                .forEach(phone -> units.add(new TriphoneTable.Unit(Triphone.monophone(phone), states)));
        return new TriphoneTable(units);
    }

    public AcousticModel<TriphoneTable> train(Progress progress) {
        List<Triphone> triphones = shape.contexts == Contexts.TRIPHONES ? commonTriphones() : List.of();
        // From a flat start the phones take a while to find their frames, so the first size is trained twice over.
        int[] sizes = shape.schedule.sizes();
        int[] firstSizes =
                IntStream.concat(IntStream.of(1), IntStream.of(sizes)).toArray();
        int firstTotal = shape.schedule.iterations() * firstSizes.length;
        int total = firstTotal + (triphones.isEmpty() ? 0 : shape.schedule.iterations() * sizes.length);

        AcousticModel<TriphoneTable> model = refine(flatStart(), 0, firstSizes, done -> progress.advanced(done, total));
        if (triphones.isEmpty()) {
            return model;
        }
        // The monophones now stay as they are. Trained further, they would forget all but their rare contexts.
        return refine(
                withTriphones(model, triphones),
                model.states().size(),
                sizes,
                done -> progress.advanced(firstTotal + done, total));
    }

    private AcousticModel<TriphoneTable> flatStart() {
        SortedMap<String, MixtureStatistics> sums =
                set.data().sum(byLoudness(set.frontEnd().loudness())).parts();
        GaussianMixture quiet = Objects.requireNonNull(sums.get("quiet")).reestimate(pooled, floors);
        GaussianMixture loud = Objects.requireNonNull(sums.get("loud")).reestimate(pooled, floors);
        TriphoneTable table = monophones(lexicon, shape.states);
        return new AcousticModel<>(
                IntStream.range(0, SILENCE_STATES + (table.units().size() - 1) * shape.states)
                        .mapToObj(s -> new EmittingState(s < SILENCE_STATES ? quiet : loud, FIRST_STAY))
                        .toList(),
                table);
    }

    private static Pass<Keyed<MixtureStatistics>> byLoudness(float[] loudness) {
        return _ -> (block, _) -> {
            Features features = block.features();
            MixtureStatistics quiet = new MixtureStatistics(1, features.frames().columns());
            MixtureStatistics loud = new MixtureStatistics(1, features.frames().columns());
            for (int s = 0; s < features.utterances().count(); s++) {
                int row = features.utterances().start(s);
                for (boolean isQuiet : Loudness.quietFrames(features, s, loudness)) {
                    (isQuiet ? quiet : loud).addRows(features.frames(), row, ++row);
                }
            }
            Keyed<MixtureStatistics> both = Keyed.of("quiet", quiet);
            both.add("loud", loud);
            return both;
        };
    }

    /** The occurrences of a word are shared equally among its pronunciations. */
    private List<Triphone> commonTriphones() {
        Map<String, Integer> words = new TreeMap<>();
        set.counts()
                .forEach((transcript, times) ->
                        Words.of(transcript).forEach(word -> words.merge(word, times, Integer::sum)));
        Map<Triphone, Double> counts = new TreeMap<>(Comparator.comparing(Triphone::toString));
        words.forEach((word, times) -> {
            List<List<String>> pronunciations = lexicon.pronunciations(word);
            for (List<String> phones : pronunciations) {
                for (Triphone triphone : Triphone.within(phones)) {
                    counts.merge(triphone, (double) times / pronunciations.size(), Double::sum);
                }
            }
        });
        return counts.entrySet().stream()
                .filter(triphone -> triphone.getValue() >= LEAST_OCCURRENCES)
                .filter(triphone -> !triphone.getKey().phone().equals(TriphoneTable.SILENCE))
                .sorted(Comparator.comparingDouble(triphone -> -triphone.getValue()))
                .limit(MOST_TRIPHONES)
                .map(Map.Entry::getKey)
                .toList();
    }

    private AcousticModel<TriphoneTable> withTriphones(AcousticModel<TriphoneTable> model, List<Triphone> triphones) {
        List<TriphoneTable.Unit> units = new ArrayList<>(model.context().units());
        List<EmittingState> states = new ArrayList<>(model.states());
        for (Triphone triphone : triphones) {
            units.add(new TriphoneTable.Unit(triphone, shape.states));
            for (EmittingState state : model.states(model.context().hmm(triphone))) {
                states.add(new EmittingState(merged(state.density()), state.stay()));
            }
        }
        return new AcousticModel<>(states, new TriphoneTable(units));
    }

    /** Returns the single Gaussian that has the mean and the variance of a whole mixture. */
    private static GaussianMixture merged(GaussianMixture mixture) {
        float[] mean = new float[mixture.dimension()];
        float[] variance = new float[mean.length];
        for (int m = 0; m < mixture.components(); m++) {
            float[] own = mixture.mean(m);
            for (int d = 0; d < mean.length; d++) {
                mean[d] += mixture.weight(m) * own[d];
            }
        }
        for (int m = 0; m < mixture.components(); m++) {
            float[] own = mixture.mean(m);
            float[] spread = mixture.variance(m);
            for (int d = 0; d < mean.length; d++) {
                variance[d] += mixture.weight(m) * (spread[d] + (own[d] - mean[d]) * (own[d] - mean[d]));
            }
        }
        return GaussianMixture.of(mean, variance);
    }

    /** Trains silence and the states from {@code firstTrained} on, at each of the given sizes of mixture in turn. */
    private AcousticModel<TriphoneTable> refine(
            AcousticModel<TriphoneTable> start, int firstTrained, int[] sizes, IntConsumer iterated) {
        List<EmittingState> states = new ArrayList<>(start.states());
        int[] trained = IntStream.range(0, states.size())
                .filter(s -> s < SILENCE_STATES || s >= firstTrained)
                .toArray();
        int iterations = shape.schedule.iterations();
        for (int done = 1; done <= sizes.length * iterations; done++) {
            StateStatistics sums =
                    set.data().sum(expectation(new AcousticModel<>(states, start.context()), lexicon, shape.margin));
            // The last iteration at one size is followed by the split to the next size.
            int nextSize = done % iterations == 0 && done / iterations < sizes.length ? sizes[done / iterations] : 1;
            for (int s : trained) {
                MixtureStatistics frames = sums.frames[s];
                if (frames != null) {
                    EmittingState state = reestimated(states.get(s), frames, sums.stays[s]);
                    int most = s < SILENCE_STATES ? MixtureSchedule.SILENCE_FACTOR * nextSize : nextSize;
                    states.set(s, nextSize > 1 ? split(state, frames, most) : state);
                }
            }
            iterated.accept(done);
        }
        return new AcousticModel<>(states, start.context());
    }

    private static Pass<StateStatistics> expectation(AcousticModel<?> model, Lexicon lexicon, int margin) {
        return backend -> new EmbeddedStep(model, lexicon, margin, backend)::expect;
    }

    /**
     * The M step. The self-loop probability becomes the expected number of self-loops divided by the state's occupancy.
     */
    private EmittingState reestimated(EmittingState old, MixtureStatistics frames, double stays) {
        if (!(frames.frames() >= 1)) {
            return old;
        }
        return new EmittingState(
                frames.reestimate(old.density(), floors),
                Math.clamp(stays / frames.frames(), LEAST_PROBABILITY, 1 - LEAST_PROBABILITY));
    }

    /** Gives a state as many Gaussians as its frames can fill, up to a limit. */
    private static EmittingState split(EmittingState state, MixtureStatistics frames, int most) {
        int filled = (int) Math.min(most, frames.frames() / FRAMES_PER_GAUSSIAN);
        return new EmittingState(
                MixtureSplit.grow(state.density(), Math.max(state.density().components(), filled)), state.stay());
    }
}
