package org.cepstra.asr.data;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.transform.Calibration;
import org.cepstra.features.transform.SpeakerTransforms;
import org.cepstra.hmm.stats.Keyed;
import org.cepstra.hmm.stats.Totals;
import org.cepstra.kernels.Sequences;

/**
 * What a method trains on: the transformed features of a corpus's usable utterances, and counts of them.
 *
 * @param census for each label, its number of utterances and then its number of frames; padded copies do not count
 */
public record TrainingSet(
        TrainingData data, FrontEnd frontEnd, Calibration calibration, SortedMap<String, Totals> census)
        implements AutoCloseable {
    /**
     * Learns the front end's calibration from raw features, and applies it. The caller must not use {@code raw} again.
     */
    public static TrainingSet of(TrainingData raw, FrontEnd frontEnd) {
        boolean kept = false;
        try {
            SortedMap<String, Totals> census =
                    raw.sum(_ -> (block, _) -> count(block)).parts();
            Calibration calibration = Calibration.learn(frontEnd, raw.originals());
            kept = calibration.changesNothing();
            TrainingData data = kept
                    ? raw
                    : raw.map(transforming(calibration.speakers(raw.originals()), calibration.dimension(frontEnd)));
            return new TrainingSet(data, frontEnd, calibration, census);
        } finally {
            if (!kept) {
                raw.close();
            }
        }
    }

    private static Keyed<Totals> count(Block block) {
        Keyed<Totals> counts = new Keyed<>();
        Sequences utterances = block.features().utterances();
        for (int s = 0; s < utterances.count(); s++) {
            if (!block.tags().get(s).padded()) {
                counts.add(block.tags().get(s).label(), new Totals(1, utterances.length(s)));
            }
        }
        return counts;
    }

    private static Pass<Block> transforming(SpeakerTransforms speakers, int dimension) {
        return _ -> (block, _) -> {
            Features raw = block.features();
            List<float[]> matrices = IntStream.range(0, block.tags().size())
                    .mapToObj(s -> speakers.of(block.tags().get(s).speaker()).apply(raw.matrix(s)))
                    .toList();
            return Block.of(block.tags(), matrices, dimension);
        };
    }

    /** Returns the number of values in a frame. */
    public int dimension() {
        return calibration.dimension(frontEnd);
    }

    /** Returns the labels in sorted order. */
    public List<String> labels() {
        return List.copyOf(census.keySet());
    }

    /** Returns the number of utterances that each label has. */
    public SortedMap<String, Integer> counts() {
        SortedMap<String, Integer> counts = new TreeMap<>();
        census.forEach((label, totals) -> counts.put(label, (int) totals.get(0)));
        return counts;
    }

    /** Returns the number of frames that each label has. */
    public LongStream frames() {
        return census.values().stream().mapToLong(totals -> (long) totals.get(1));
    }

    @Override
    public void close() {
        data.close();
    }
}
