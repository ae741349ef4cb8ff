package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.Calibration;
import org.cepstra.features.Extractor;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.Input;
import org.cepstra.features.Moments;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** The calibrated features of a corpus's usable files, by label. */
final class TrainingSet {
    /** One example in so many of each label is used a second time, with {@link Padding}. */
    private static final int PADDED_ONE_IN = 8;

    private final SortedMap<String, List<Example>> examples = new TreeMap<>();
    private Calibration calibration = Calibration.NONE;
    private int dimension;

    private record Item(Utterance utterance, boolean padded, long seed) {}

    /** The matrices are the recording's own, then that of its padded copy if it has one. */
    private record Example(@Nullable String speaker, List<float[]> matrices) {}

    private record Read(Clip clip, List<float[]> matrices) {}

    /**
     * How to read.
     *
     * @param paddingSeed empty for no padded copies
     */
    record Plan(int leastFrames, OptionalLong paddingSeed, int filesInTask, Target target) {}

    private TrainingSet() {}

    /** Fails if no file is usable, or a label has none that is. */
    static TrainingSet read(List<Utterance> corpus, Extractor extractor, Plan plan, Workers workers, Listener listener)
            throws InputException {

        TrainingSet set = new TrainingSet();
        List<Item> items = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Utterance utterance : corpus) {
            String label = utterance.label();
            int rank = label == null ? 0 : seen.merge(label, 1, Integer::sum) - 1;
            items.add(new Item(
                    utterance,
                    plan.paddingSeed.isPresent() && rank % PADDED_ONE_IN == 0,
                    plan.paddingSeed.orElse(0) * corpus.size() + items.size()));
        }
        seen.keySet().forEach(label -> set.examples.put(label, new ArrayList<>()));
        AtomicInteger done = new AtomicInteger();
        workers.forEach(
                Workers.blocks(items, plan.filesInTask),
                (block, scratch) -> extract(block, extractor, plan, scratch),
                block -> {
                    for (Read read : block) {
                        read.clip.report(listener);
                        if (!read.matrices.isEmpty()) {
                            Objects.requireNonNull(set.examples.get(
                                            read.clip.utterance().label()))
                                    .add(new Example(read.clip.utterance().speaker(), read.matrices));
                        }
                    }
                    listener.progress("reading", done.addAndGet(block.size()), corpus.size());
                });
        List<String> empty = set.examples.entrySet().stream()
                .filter(label -> label.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        if (!empty.isEmpty()) {
            throw new InputException("no usable recording is left for the label " + String.join(", ", empty)
                    + "; repair those recordings or take the label out");
        }
        set.calibrate(extractor.frontEnd());
        return set;
    }

    private static List<Read> extract(List<Item> block, Extractor extractor, Plan plan, Scratch scratch) {
        List<Clip> clips = new ArrayList<>();
        List<Input> versions = new ArrayList<>();
        int[] bounds = new int[block.size() + 1];
        for (Item item : block) {
            Clip clip = Clip.readLabelled(item.utterance, plan.target, extractor, plan.leastFrames, scratch);
            clips.add(clip);
            versions.addAll(Clip.usable(List.of(clip)));
            Audio audio = clip.audio();
            if (audio != null && item.padded) {
                Input padded = extractor.input(Padding.around(audio, item.seed), scratch);
                if (padded.frames() >= plan.leastFrames) { // trimming may leave less of it
                    versions.add(padded);
                }
            }
            bounds[clips.size()] = versions.size();
        }
        List<float[]> matrices = extractor.extract(versions, scratch).matrices();
        return IntStream.range(0, clips.size())
                .mapToObj(i -> new Read(clips.get(i), new ArrayList<>(matrices.subList(bounds[i], bounds[i + 1]))))
                .toList();
    }

    private void calibrate(FrontEnd frontEnd) {
        List<Example> all = examples.values().stream().flatMap(List::stream).toList();
        Calibration.Pass pass =
                matrices -> all.forEach(example -> matrices.accept(example.speaker, example.matrices.getFirst()));
        calibration = Calibration.learn(frontEnd, pass);
        Map<String, Moments> speakers = calibration.speakers(pass);
        all.forEach(example ->
                example.matrices.replaceAll(matrix -> calibration.apply(matrix, speakers.get(example.speaker))));
        dimension = calibration.dimension(frontEnd);
    }

    Calibration calibration() {
        return calibration;
    }

    int dimension() {
        return dimension;
    }

    List<String> labels() {
        return List.copyOf(examples.keySet());
    }

    /** For each label in turn, its examples as row-major matrices [frame][dimension]. */
    List<List<float[]>> examples() {
        return examples.values().stream()
                .map(label -> label.stream()
                        .flatMap(example -> example.matrices.stream())
                        .toList())
                .toList();
    }

    /** Each label's frames, padded copies aside. */
    IntStream frames() {
        return examples.values().stream()
                .mapToInt(label -> label.stream()
                        .mapToInt(example -> example.matrices.getFirst().length / dimension)
                        .sum());
    }
}
