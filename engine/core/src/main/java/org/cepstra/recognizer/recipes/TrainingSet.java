package org.cepstra.recognizer.recipes;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cepstra.asr.data.Block;
import org.cepstra.asr.data.Pass;
import org.cepstra.asr.data.TrainingData;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.transform.Calibration;
import org.cepstra.features.transform.SpeakerMoments;
import org.cepstra.hmm.stats.Keyed;
import org.cepstra.hmm.stats.Totals;
import org.cepstra.io.InputException;
import org.cepstra.io.text.Log;
import org.cepstra.kernels.Sequences;

/** The calibrated features of a corpus's usable files, and what they amount to. */
record TrainingSet(TrainingData data, Calibration calibration, int dimension, SortedMap<String, Totals> census)
        implements AutoCloseable {
    /** One example in so many is used a second time, inside noise. */
    private static final int PADDED_ONE_IN = 8;

    /** Those examples: counted within each label or, since transcripts seldom repeat, over all. */
    static BitSet padded(List<Utterance> labelled, boolean byLabel) {
        BitSet padded = new BitSet();
        Map<String, Integer> seen = new HashMap<>();
        for (int i = 0; i < labelled.size(); i++) {
            String label = byLabel ? String.valueOf(labelled.get(i).label()) : "";
            padded.set(i, (seen.merge(label, 1, Integer::sum) - 1) % PADDED_ONE_IN == 0);
        }
        return padded;
    }

    /** Fails if no file is usable, or one of the required labels has none that is. */
    static TrainingSet read(TrainingCorpus corpus, Extraction extraction, Set<String> required, Listener listener)
            throws InputException {
        Optional<TrainingData> extracted = corpus.extract(extraction, listener);
        if (extracted.isEmpty()) {
            throw noneLeft(required);
        }
        TrainingData raw = extracted.get();
        boolean kept = false;
        try {
            SortedMap<String, Totals> census =
                    raw.sum(_ -> (block, _) -> count(block)).parts();
            if (!census.keySet().containsAll(required)) {
                throw noneLeft(required.stream()
                        .filter(label -> !census.containsKey(label))
                        .toList());
            }
            FrontEnd frontEnd = extraction.frontEnd().frontEnd();
            Calibration calibration = Calibration.learn(frontEnd, raw.originals());
            int dimension = calibration.dimension(frontEnd);
            kept = calibration.changesNothing();
            return new TrainingSet(
                    kept ? raw : raw.map(calibrating(calibration, calibration.speakers(raw.originals()), dimension)),
                    calibration,
                    dimension,
                    census);
        } finally {
            if (!kept) {
                raw.close();
            }
        }
    }

    private static InputException noneLeft(Collection<String> labels) {
        return new InputException(
                labels.isEmpty()
                        ? "no recording could be used"
                        : "no usable recording is left for the label " + Log.some(labels)
                                + "; repair those recordings or take the label out");
    }

    /** By label: utterances, then frames; padded copies aside. */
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

    private static Pass<Block> calibrating(Calibration calibration, SpeakerMoments speakers, int dimension) {
        return _ -> (block, _) -> {
            Features raw = block.features();
            return Block.of(
                    block.tags(),
                    IntStream.range(0, block.tags().size())
                            .mapToObj(s -> calibration.apply(
                                    raw.matrix(s),
                                    speakers.of(block.tags().get(s).speaker())))
                            .toList(),
                    dimension);
        };
    }

    List<String> labels() {
        return List.copyOf(census.keySet());
    }

    /** How often each label occurs. */
    SortedMap<String, Integer> counts() {
        SortedMap<String, Integer> counts = new TreeMap<>();
        census.forEach((label, totals) -> counts.put(label, (int) totals.get(0)));
        return counts;
    }

    /** Each label's frames. */
    LongStream frames() {
        return census.values().stream().mapToLong(totals -> (long) totals.get(1));
    }

    @Override
    public void close() {
        data.close();
    }
}
