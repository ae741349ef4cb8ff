package org.cepstra.recognizer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.WavReader;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.Features;
import org.cepstra.features.Mfcc;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;

/** The features of a corpus's usable recordings, by label. */
final class TrainingSet {
    /** Headers read in a task. */
    private static final int BLOCK = 16;

    /** One example in so many of each label is used a second time, with {@link Padding}. */
    private static final int PADDED_ONE_IN = 8;

    /** Speech has little above 8 kHz that tells words apart, and wider bands would blur what is below. */
    private static final int HIGHEST_DEFAULT_RATE = 16_000;

    private final SortedMap<String, List<float[]>> matrices = new TreeMap<>();
    private final Map<String, Integer> frames = new HashMap<>();

    private record Item(Utterance utterance, boolean padded, long seed) {}

    /** The matrices are the recording's own, then that of its padded copy if it has one. */
    private record Example(Clip clip, List<float[]> matrices) {}

    private TrainingSet() {}

    /** The commonest sample rate, or the lowest of the commonest. Unreadable files are left for {@link #read}. */
    static int sampleRate(List<Utterance> corpus, Workers workers) {
        SortedMap<Integer, Integer> counts = new TreeMap<>();
        workers.forEach(
                Workers.blocks(corpus, BLOCK),
                (block, _) -> block.stream()
                        .flatMap(utterance -> rate(utterance.file()).stream())
                        .toList(),
                rates -> rates.forEach(rate -> counts.merge(rate, 1, Integer::sum)));
        return counts.isEmpty()
                ? HIGHEST_DEFAULT_RATE
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }

    private static Optional<Integer> rate(Path file) {
        try {
            // A pipe can be read only once.
            return Files.isRegularFile(file)
                    ? Optional.of(Math.min(HIGHEST_DEFAULT_RATE, WavReader.sampleRate(file)))
                    : Optional.empty();
        } catch (IOException reportedWhenRead) {
            return Optional.empty();
        }
    }

    /** Fails if no recording is usable, or a label has none that is. */
    static TrainingSet read(
            List<Utterance> corpus,
            Mfcc frontEnd,
            TrainingOptions options,
            int filesInTask,
            Workers workers,
            Listener listener)
            throws InputException {
        if (corpus.stream().allMatch(utterance -> utterance.label() == null)) {
            throw new InputException("no recording has a label; add a column named label to the manifest");
        }
        TrainingSet set = new TrainingSet();
        List<Item> items = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Utterance utterance : corpus) {
            String label = utterance.label();
            int rank = label == null ? 0 : seen.merge(label, 1, Integer::sum) - 1;
            items.add(new Item(utterance, rank % PADDED_ONE_IN == 0, options.seed * corpus.size() + items.size()));
        }
        seen.keySet().forEach(label -> set.matrices.put(label, new ArrayList<>()));
        AtomicInteger done = new AtomicInteger();
        workers.forEach(
                Workers.blocks(items, filesInTask),
                (block, scratch) -> extract(block, frontEnd, options.states, scratch),
                examples -> {
                    for (Example example : examples) {
                        example.clip.report(listener);
                        set.add(example, frontEnd.options().dimension());
                    }
                    listener.progress("reading", done.addAndGet(examples.size()), corpus.size());
                });
        List<String> empty = set.labels().stream()
                .filter(label -> !set.frames.containsKey(label))
                .toList();
        if (!empty.isEmpty()) {
            throw new InputException("no usable recording is left for the label " + String.join(", ", empty)
                    + "; repair those recordings or take the label out");
        }
        return set;
    }

    private static List<Example> extract(List<Item> block, Mfcc frontEnd, int states, Scratch scratch) {
        List<Clip> clips = new ArrayList<>();
        List<Audio> versions = new ArrayList<>();
        int[] bounds = new int[block.size() + 1];
        for (Item item : block) {
            clips.add(Clip.readLabelled(item.utterance, frontEnd.options(), states));
            Audio audio = clips.getLast().audio();
            if (audio != null) {
                versions.addAll(item.padded ? List.of(audio, Padding.around(audio, item.seed)) : List.of(audio));
            }
            bounds[clips.size()] = versions.size();
        }
        Features features = frontEnd.extract(versions, scratch);
        return IntStream.range(0, clips.size())
                .mapToObj(i -> new Example(
                        clips.get(i),
                        IntStream.range(bounds[i], bounds[i + 1])
                                .mapToObj(features::matrix)
                                .toList()))
                .toList();
    }

    private void add(Example example, int dimension) {
        String label = example.clip.utterance().label();
        if (label != null && !example.matrices.isEmpty()) {
            Objects.requireNonNull(matrices.get(label)).addAll(example.matrices);
            frames.merge(label, example.matrices.getFirst().length / dimension, Integer::sum);
        }
    }

    List<String> labels() {
        return List.copyOf(matrices.keySet());
    }

    /** For each label in turn, its examples as row-major matrices [frame][dimension]. */
    List<List<float[]>> examples() {
        return List.copyOf(matrices.values());
    }

    /** The frames of a typical label, padded copies aside. */
    int medianFrames() {
        return frames.values().stream().sorted().toList().get(frames.size() / 2);
    }
}
