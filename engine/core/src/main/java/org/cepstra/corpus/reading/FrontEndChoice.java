package org.cepstra.corpus.reading;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.parallel.Workers;

/** Completes a front end's options from a corpus: its sample rate or, for the external front end, its dimension. */
public final class FrontEndChoice {
    /** About this many headers are read, however large the corpus is. */
    private static final int MOST_HEADERS = 1024;

    private static final int BLOCK = 16;
    private static final int RATE_IF_UNKNOWN = 16_000;

    private FrontEndChoice() {}

    /**
     * Returns the front end for a corpus. Unless the options set a rate, it takes the commonest one, and counts rates
     * above {@code highestRate} as that rate. A tie goes to the lower rate. The external front end takes the commonest
     * dimension.
     */
    public static FrontEnd choose(FeatureOptions options, List<Utterance> corpus, int highestRate, Workers workers) {
        if (options.name().equals(FrontEnd.EXTERNAL)) {
            Optional<Integer> dimension =
                    commonest(corpus.subList(0, Math.min(corpus.size(), BLOCK)), FrontEndChoice::dimension, workers);
            return (dimension.isEmpty() || options.settings().containsKey("dimension")
                            ? options
                            : options.with("dimension", dimension.get()))
                    .at(RATE_IF_UNKNOWN);
        }
        if (options.sampleRate().isPresent()) {
            return options.at(options.sampleRate().getAsInt());
        }
        if (areFeatures(corpus)) {
            throw new IllegalArgumentException(
                    "feature files do not tell the sample rate of " + options.name() + "; give --sample-rate");
        }
        List<Utterance> sample = IntStream.range(0, corpus.size())
                .filter(index -> isSampled(index, corpus.size()))
                .mapToObj(corpus::get)
                .toList();
        return options.at(commonest(
                        sample, utterance -> rate(utterance).map(rate -> Math.min(rate, highestRate)), workers)
                .orElse(RATE_IF_UNKNOWN));
    }

    /** Tells whether an utterance's header is read. Multiples of the golden ratio spread evenly, and have no period. */
    public static boolean isSampled(long index, long size) {
        return index * 0.618_033_988_749_895 % 1 * size < MOST_HEADERS;
    }

    /**
     * Tells whether all files have the names of feature files. The first is opened, in case it holds audio after all.
     */
    public static boolean areFeatures(List<Utterance> corpus) {
        return corpus.stream()
                        .allMatch(
                                utterance -> FeatureFormat.of(utterance.file()).isPresent())
                && corpus.stream()
                        .limit(1)
                        .allMatch(utterance -> rate(utterance).isEmpty());
    }

    private static Optional<Integer> commonest(
            List<Utterance> corpus, Function<Utterance, Optional<Integer>> property, Workers workers) {
        SortedMap<Integer, Integer> counts = new TreeMap<>();
        workers.forEach(
                corpus.stream().gather(Gatherers.windowFixed(BLOCK)).toList(),
                (block, _) -> block.stream()
                        .flatMap(utterance -> property.apply(utterance).stream())
                        .toList(),
                values -> values.forEach(value -> counts.merge(value, 1, Integer::sum)));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    private static Optional<Integer> rate(Utterance utterance) {
        if (!Recordings.isRepeatable(utterance)) {
            return Optional.empty();
        }
        try {
            return Optional.of(Recordings.sampleRate(utterance));
        } catch (IOException reportedWhenRead) {
            return Optional.empty();
        }
    }

    private static Optional<Integer> dimension(Utterance utterance) {
        Optional<FeatureFormat> format = FeatureFormat.of(utterance.file());
        try {
            return format.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Recordings.features(utterance, format.get(), _ -> {})
                            .columns());
        } catch (IOException reportedWhenRead) {
            return Optional.empty();
        }
    }
}
