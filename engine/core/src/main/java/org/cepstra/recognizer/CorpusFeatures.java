package org.cepstra.recognizer;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.cepstra.audio.WavReader;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.features.Calibration;
import org.cepstra.features.Extractor;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.Moments;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** The features of a corpus's files, in order. */
public final class CorpusFeatures {
    /** Headers read in a task. */
    private static final int BLOCK = 16;

    private static final int RATE_IF_UNKNOWN = 16_000;

    private final List<Utterance> corpus;
    private final Extractor extractor;
    private final int filesInTask;
    private final Workers workers;

    private record Block(List<Clip> clips, List<float[]> matrices) {}

    public CorpusFeatures(List<Utterance> corpus, FrontEnd frontEnd, Backend backend, Workers workers) {
        this(corpus, frontEnd.on(backend), Clip.filesInTask(backend), workers);
    }

    CorpusFeatures(List<Utterance> corpus, Extractor extractor, int filesInTask, Workers workers) {
        this.corpus = corpus;
        this.extractor = extractor;
        this.filesInTask = filesInTask;
        this.workers = workers;
    }

    /**
     * A front end for a corpus. Unless the options say otherwise, it has the commonest sample rate up to {@code
     * highestRate}, or the lowest of the commonest; and an external one has the commonest dimension.
     */
    public static FrontEnd choose(FeatureOptions options, List<Utterance> corpus, int highestRate, Workers workers) {
        if (options.name().equals(FrontEnd.EXTERNAL)) {
            Optional<Integer> dimension =
                    commonest(corpus.subList(0, Math.min(corpus.size(), BLOCK)), CorpusFeatures::dimension, workers);
            return (dimension.isEmpty() || options.settings().containsKey("dimension")
                            ? options
                            : options.with("dimension", dimension.get()))
                    .at(RATE_IF_UNKNOWN);
        }
        if (options.sampleRate().isEmpty() && areFeatures(corpus)) {
            throw new IllegalArgumentException(
                    "feature files do not tell the sample rate of " + options.name() + "; give --sample-rate");
        }
        return options.at(options.sampleRate()
                .orElseGet(() -> commonest(
                                corpus, utterance -> rate(utterance).map(rate -> Math.min(rate, highestRate)), workers)
                        .orElse(RATE_IF_UNKNOWN)));
    }

    /** Whether all its files are feature files. */
    public static boolean areFeatures(List<Utterance> corpus) {
        return corpus.stream()
                .allMatch(utterance -> FeatureFormat.of(utterance.file()).isPresent());
    }

    private static Optional<Integer> commonest(
            List<Utterance> corpus, Function<Utterance, Optional<Integer>> property, Workers workers) {
        SortedMap<Integer, Integer> counts = new TreeMap<>();
        workers.forEach(
                Workers.blocks(corpus, BLOCK),
                (block, _) -> block.stream()
                        .flatMap(utterance -> property.apply(utterance).stream())
                        .toList(),
                values -> values.forEach(value -> counts.merge(value, 1, Integer::sum)));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    private static Optional<Integer> rate(Utterance utterance) {
        try {
            // A pipe can be read only once.
            return Files.isRegularFile(utterance.file())
                    ? Optional.of(WavReader.sampleRate(utterance.file()))
                    : Optional.empty();
        } catch (IOException reportedWhenRead) {
            return Optional.empty();
        }
    }

    private static Optional<Integer> dimension(Utterance utterance) {
        Optional<FeatureFormat> format = FeatureFormat.of(utterance.file());
        try {
            return format.isEmpty()
                    ? Optional.empty()
                    : Optional.of(format.get()
                            .read(utterance.file(), utterance.offset())
                            .columns());
        } catch (IOException reportedWhenRead) {
            return Optional.empty();
        }
    }

    /** Learns the front end's calibration from this corpus. */
    public Calibration calibrate() {
        return Calibration.learn(extractor.frontEnd(), this::pass);
    }

    /** Gives each usable file's features, on the caller's thread, and tells the listener of the others. */
    public void forEach(Calibration calibration, Listener listener, BiConsumer<Utterance, Batch> results) {
        Map<String, Moments> speakers = calibration.speakers(this::pass);
        int dimension = calibration.dimension(extractor.frontEnd());
        read(
                listener,
                (utterance, matrix) -> results.accept(
                        utterance, Batch.of(calibration.apply(matrix, speakers.get(utterance.speaker())), dimension)));
    }

    /** Failures are left for the pass that follows. */
    void pass(BiConsumer<@Nullable String, float[]> matrices) {
        read(Listener.SILENT, (utterance, matrix) -> matrices.accept(utterance.speaker(), matrix));
    }

    private void read(Listener listener, BiConsumer<Utterance, float[]> results) {
        AtomicInteger done = new AtomicInteger();
        workers.forEach(Workers.blocks(corpus, filesInTask), this::extract, block -> {
            Iterator<float[]> matrices = block.matrices.iterator();
            for (Clip clip : block.clips) {
                clip.report(listener);
                if (clip.input() != null) {
                    results.accept(clip.utterance(), matrices.next());
                }
            }
            listener.progress("reading", done.addAndGet(block.clips.size()), corpus.size());
        });
    }

    private Block extract(List<Utterance> block, Scratch scratch) {
        List<Clip> clips = block.stream()
                .map(utterance -> Clip.read(utterance, extractor, 1, scratch))
                .toList();
        return new Block(clips, extractor.extract(Clip.usable(clips), scratch).matrices());
    }
}
