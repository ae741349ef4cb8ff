package org.cepstra.asr.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.cepstra.asr.acoustic.Unit;
import org.cepstra.asr.acoustic.Units;
import org.cepstra.asr.data.Pass;
import org.cepstra.asr.data.Progress;
import org.cepstra.asr.data.TrainingData;
import org.cepstra.asr.data.UtteranceCheck;
import org.cepstra.asr.graph.TranscriptGraph;
import org.cepstra.asr.isolated.FlatStart;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.asr.language.Words;
import org.cepstra.asr.model.Loudness;
import org.cepstra.features.pipeline.Features;
import org.cepstra.hmm.MixtureFloors;
import org.cepstra.hmm.MixtureSplit;
import org.cepstra.hmm.MixtureStatistics;
import org.cepstra.hmm.stats.Keyed;
import org.cepstra.io.text.TextFile;
import org.cepstra.kernels.GaussianMixture;

/**
 * Trains {@link Units} from transcripts: a flat start, then rounds of embedded Baum-Welch with the Gaussians doubled
 * between them. The same is then done for the phones in their common contexts.
 */
public final class PhoneTrainer {
    private static final int SILENCE_STATES = 3;

    /** Backgrounds vary more than any phone, so silence gets this many times the Gaussians. */
    private static final int SILENCE_FACTOR = 2;

    private static final double FIRST_STAY = 0.7;
    private static final double LEAST_PROBABILITY = 0.02;

    /** From a flat start, the units take a while to find their frames. */
    private static final int FIRST_ROUND_FACTOR = 2;

    private static final int FRAMES_PER_GAUSSIAN = 60;

    /** A phone gets a unit of its own for a context that it has this often. */
    private static final int LEAST_IN_CONTEXT = 20;

    private static final int MOST_CONTEXTS = 1000;

    /** The three lattices of an utterance have at most this many cells each. */
    private static final long MOST_CELLS = 1 << 23;

    private final TrainingData data;
    private final Lexicon lexicon;
    private final Shape shape;
    private final Progress progress;
    private final GaussianMixture pooled;
    private final MixtureFloors floors;
    private Map<String, UnitStatistics> latest = Map.of();
    private int done;

    /**
     * The sizes of the model, and of its training.
     *
     * @param contexts whether phones get units for their neighbours
     * @param varianceFloor the least variance, as a fraction of that of all the data
     * @param margin the frames at either end of a padded copy that are known to be silence
     */
    public record Shape(int states, int mixtures, int iterations, boolean contexts, double varianceFloor, int margin) {
        private int rounds() {
            return 1 + Integer.SIZE - Integer.numberOfLeadingZeros(mixtures - 1);
        }
    }

    /** The lexicon has the words of the data's transcripts, and no others. */
    public PhoneTrainer(TrainingData data, int dimension, Lexicon lexicon, Shape shape, Progress progress) {
        this.data = data;
        this.lexicon = lexicon;
        this.shape = shape;
        this.progress = progress;
        pooled = FlatStart.pooled(data, dimension);
        floors = MixtureFloors.relativeTo(pooled, shape.varianceFloor);
    }

    /** Refuses an utterance that cannot be trained on. */
    public static UtteranceCheck check(Lexicon lexicon, int states) {
        GaussianMixture any = GaussianMixture.of(new float[1], new float[] {1});
        Units units = flat(lexicon, states, any, any);
        return (transcript, frames) -> {
            TranscriptGraph graph = TranscriptGraph.of(Words.of(transcript), lexicon, units);
            graph.requireFit(frames);
            if ((long) frames * graph.firstStates(units)[graph.nodes().size()] > MOST_CELLS) {
                throw new IllegalArgumentException("too long to train on; cut it into utterances of under 30 s");
            }
        };
    }

    private static Units flat(Lexicon lexicon, int states, GaussianMixture silence, GaussianMixture speech) {
        List<Unit> units = new ArrayList<>(List.of(uniform(Units.SILENCE, SILENCE_STATES, silence)));
        lexicon.words().stream()
                .flatMap(word -> lexicon.pronunciations(word).stream())
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .forEach(phone -> units.add(uniform(phone, states, speech)));
        return new Units(units);
    }

    private static Unit uniform(String name, int states, GaussianMixture mixture) {
        return new Unit(name, Collections.nCopies(states, mixture), Collections.nCopies(states, FIRST_STAY));
    }

    /**
     * Trains.
     *
     * @param transcripts with how often each occurs
     * @param loudness weights that make a frame's first values into its loudness; perhaps none
     */
    public Units train(Map<String, Integer> transcripts, float[] loudness) {
        SortedMap<String, MixtureStatistics> start =
                data.sum(byLoudness(loudness)).parts();
        Units units = flat(
                lexicon,
                shape.states,
                Objects.requireNonNull(start.get("quiet")).reestimate(pooled, floors),
                Objects.requireNonNull(start.get("loud")).reestimate(pooled, floors));
        List<String> contexts = shape.contexts ? commonContexts(transcripts) : List.of();
        int total = shape.iterations * (shape.rounds() * (contexts.isEmpty() ? 1 : 2) + FIRST_ROUND_FACTOR - 1);
        units = rounds(units, 0, total);
        if (contexts.isEmpty()) {
            return units;
        }
        List<Unit> all = new ArrayList<>(units.all());
        for (String context : contexts) {
            Unit phone = units.get(units.number(TextFile.words(context).get(1)));
            all.add(new Unit(
                    context, phone.states().stream().map(PhoneTrainer::merged).toList(), phone.stays()));
        }
        return rounds(new Units(all), units.all().size(), total);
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

    private List<String> commonContexts(Map<String, Integer> transcripts) {
        Map<String, Integer> words = new TreeMap<>();
        transcripts.forEach(
                (transcript, times) -> Words.of(transcript).forEach(word -> words.merge(word, times, Integer::sum)));
        Map<String, Double> counts = new TreeMap<>();
        words.forEach((word, times) -> {
            List<List<String>> pronunciations = lexicon.pronunciations(word);
            for (List<String> phones : pronunciations) {
                for (int at = 0; at < phones.size(); at++) {
                    counts.merge(Units.inContext(phones, at), (double) times / pronunciations.size(), Double::sum);
                }
            }
        });
        return counts.entrySet().stream()
                .filter(context -> context.getValue() >= LEAST_IN_CONTEXT)
                .sorted(Comparator.comparingDouble(context -> -context.getValue()))
                .limit(MOST_CONTEXTS)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The one Gaussian with a mixture's mean and variance. */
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

    /**
     * Trains silence, and the units from {@code first} on. Those between are the plain phones, which would otherwise
     * forget all but their rare contexts.
     */
    private Units rounds(Units start, int first, int total) {
        Units units = start;
        for (int round = 0; round < shape.rounds(); round++) {
            int most = Math.min(shape.mixtures, 1 << round);
            units = round == 0 ? units : changed(units, first, (unit, seen) -> grown(unit, seen, most));
            int iterations = shape.iterations * (done == 0 ? FIRST_ROUND_FACTOR : 1);
            for (int i = 0; i < iterations; i++) {
                latest = data.sum(expectation(units, lexicon, shape.margin))
                        .units()
                        .parts();
                units = changed(units, first, this::reestimated);
                progress.advanced(++done, total);
            }
        }
        return units;
    }

    private static Pass<EmbeddedStep.Result> expectation(Units units, Lexicon lexicon, int margin) {
        return backend -> new EmbeddedStep(units, lexicon, margin, backend)::expect;
    }

    private Units changed(Units units, int first, BiFunction<Unit, UnitStatistics, Unit> change) {
        List<Unit> all = new ArrayList<>(units.all());
        for (int u = 0; u < all.size(); u++) {
            UnitStatistics seen = latest.get(all.get(u).name());
            if (seen != null && (u == 0 || u >= first)) {
                all.set(u, change.apply(all.get(u), seen));
            }
        }
        return new Units(all);
    }

    /** Each state gets as many Gaussians as its frames can fill. */
    private static Unit grown(Unit unit, UnitStatistics seen, int most) {
        List<GaussianMixture> states = new ArrayList<>();
        for (GaussianMixture state : unit.states()) {
            int filled = (int) Math.min(
                    unit.name().equals(Units.SILENCE) ? SILENCE_FACTOR * most : most,
                    seen.states().get(states.size()).frames() / FRAMES_PER_GAUSSIAN);
            states.add(MixtureSplit.grow(state, Math.max(state.components(), filled)));
        }
        return new Unit(unit.name(), states, unit.stays());
    }

    private Unit reestimated(Unit unit, UnitStatistics seen) {
        List<GaussianMixture> states = new ArrayList<>(unit.states());
        List<Double> stays = new ArrayList<>(unit.stays());
        for (int j = 0; j < states.size(); j++) {
            MixtureStatistics state = seen.states().get(j);
            if (state.frames() >= 1) {
                states.set(j, state.reestimate(states.get(j), floors));
                stays.set(
                        j, Math.clamp(seen.stays().get(j) / state.frames(), LEAST_PROBABILITY, 1 - LEAST_PROBABILITY));
            }
        }
        return new Unit(unit.name(), states, stays);
    }
}
