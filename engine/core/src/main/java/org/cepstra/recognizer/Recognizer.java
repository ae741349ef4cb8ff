package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.Calibration;
import org.cepstra.features.Extractor;
import org.cepstra.features.Features;
import org.cepstra.features.Input;
import org.cepstra.features.Moments;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;
import org.cepstra.method.Scorer;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** A {@link Model} prepared on a backend. Immutable, and safe to share between threads. */
public final class Recognizer {
    private final Model model;
    private final Backend backend;
    private final Extractor extractor;

    /** For features. */
    private final Scorer plain;

    /** For frames of samples, with no trip to the host in between. */
    private final Scorer fused;

    private record Block(List<Clip> clips, List<Outcome> outcomes) {}

    private interface Reader {
        Clip read(Utterance utterance, Extractor extractor, int leastFrames, Scratch scratch);
    }

    public Recognizer(Model model, Backend backend) {
        this.model = model;
        this.backend = backend;
        extractor = model.frontEnd().on(backend);
        plain = model.classifier().prepare(backend, List.of());
        fused = model.calibration().changesNothing()
                ? model.classifier().prepare(backend, List.of(extractor.kernel()))
                : plain;
    }

    /**
     * Scores one recording, at any sample rate.
     *
     * @throws IllegalArgumentException if it is too short for the model
     */
    public Recognition recognize(Audio audio) {
        return recognize(List.of(audio), new Scratch()).getFirst();
    }

    /**
     * Scores several recordings, which is faster than one by one and gives the same bits.
     *
     * @throws IllegalArgumentException if one is too short for the model
     */
    public List<Recognition> recognize(List<Audio> recordings, Scratch scratch) {
        List<Input> inputs = new ArrayList<>();
        recordings.forEach(audio -> inputs.add(input(audio, scratch)));
        return score(inputs, _ -> null, scratch);
    }

    /**
     * The best label of one recording, or nothing if there is no match.
     *
     * @throws IllegalArgumentException if it is too short for the model
     */
    public Optional<Hypothesis> match(Audio audio, Threshold threshold) {
        Recognition recognition = recognize(audio);
        return threshold.accepts(recognition, audio) ? Optional.of(recognition.best()) : Optional.empty();
    }

    private Input input(Audio audio, Scratch scratch) {
        return Clip.fit(
                extractor.input(audio, scratch),
                model.frontEnd(),
                model.classifier().leastFrames());
    }

    /**
     * The best state at each frame of a recording, under the model of one of the labels. Empty if the method has no
     * states.
     *
     * @throws IllegalArgumentException if the recording is too short, or the label is not the model's
     */
    public int[] path(Audio audio, String label) {
        if (!model.labels().contains(label)) {
            throw new IllegalArgumentException("the model has no label " + label);
        }
        Scratch scratch = new Scratch();
        return model.classifier()
                .path(
                        model.labels().indexOf(label),
                        features(List.of(input(audio, scratch)), _ -> null, scratch)
                                .frames(),
                        backend);
    }

    /** In batches of the size that suits the backend. */
    private List<Recognition> score(List<Input> inputs, IntFunction<@Nullable Moments> speakers, Scratch scratch) {
        List<Recognition> recognitions = new ArrayList<>();
        int labels = model.labels().size();
        long values = 0;
        for (int end = 1; end <= inputs.size(); end++) {
            values += (long) inputs.get(end - 1).frames() * plain.columns();
            if (values >= backend.batchValues() || end == inputs.size()) {
                int first = recognitions.size();
                double[] scores = scoreBatch(inputs.subList(first, end), i -> speakers.apply(first + i), scratch);
                for (int from = 0; from < scores.length; from += labels) {
                    recognitions.add(new Recognition(
                            model.labels(),
                            Arrays.copyOfRange(scores, from, from + labels),
                            model.classifier()::evidence));
                }
                values = 0;
            }
        }
        return recognitions;
    }

    private double[] scoreBatch(List<Input> inputs, IntFunction<@Nullable Moments> speakers, Scratch scratch) {
        if (model.calibration().changesNothing() && inputs.stream().noneMatch(Input::isFeatures)) {
            Extractor.Frames frames = extractor.frames(inputs, scratch);
            return fused.function().score(frames.rows(), frames.utterances(), scratch);
        }
        Features features = features(inputs, speakers, scratch);
        return plain.function().score(features.frames(), features.utterances(), scratch);
    }

    private Features features(List<Input> inputs, IntFunction<@Nullable Moments> speakers, Scratch scratch) {
        Features raw = extractor.extract(inputs, scratch);
        Calibration calibration = model.calibration();
        return Features.join(
                IntStream.range(0, inputs.size())
                        .mapToObj(s -> calibration.apply(raw.matrix(s), speakers.apply(s)))
                        .toList(),
                calibration.dimension(model.frontEnd()));
    }

    /** Reads and scores a corpus. Each utterance gets an outcome, in order and on the caller's thread. */
    public void recognize(
            List<Utterance> corpus,
            Threshold threshold,
            Workers workers,
            Listener listener,
            Consumer<Outcome> outcomes) {
        run(corpus, Clip::read, threshold, workers, listener, outcomes);
    }

    /**
     * Reads and scores a corpus, and compares the answers with its labels or speakers. An utterance with none fails.
     */
    public Evaluation evaluate(List<Utterance> corpus, Workers workers, Listener listener) {
        return evaluate(corpus, Threshold.NONE, workers, listener);
    }

    /** The same, with no match as the answer below a threshold. That is right where the model lacks the true label. */
    public Evaluation evaluate(List<Utterance> corpus, Threshold threshold, Workers workers, Listener listener) {
        Evaluation evaluation = new Evaluation();
        Set<String> known = Set.copyOf(model.labels());
        run(
                model.target().labelled(corpus),
                (utterance, with, leastFrames, scratch) ->
                        Clip.readLabelled(utterance, model.target(), with, leastFrames, scratch),
                threshold,
                workers,
                listener,
                outcome -> {
                    evaluation.add(outcome, known);
                    if (model.target() == Target.SPEAKER && outcome instanceof Outcome.Recognized recognized) {
                        evaluation.addClaims(recognized);
                    }
                });
        return evaluation;
    }

    private void run(
            List<Utterance> corpus,
            Reader reader,
            Threshold threshold,
            Workers workers,
            Listener listener,
            Consumer<Outcome> outcomes) {
        int filesInTask = Clip.filesInTask(backend);
        Map<String, Moments> speakers = model.calibration()
                .speakers(matrices -> new CorpusFeatures(
                                corpus.stream()
                                        .filter(utterance -> utterance.speaker() != null)
                                        .toList(),
                                extractor,
                                filesInTask,
                                workers)
                        .pass(matrices));
        AtomicInteger done = new AtomicInteger();
        workers.forEach(
                Workers.blocks(corpus, filesInTask),
                (block, scratch) -> readAndScore(block, reader, threshold, speakers, scratch),
                block -> {
                    for (int i = 0; i < block.clips.size(); i++) {
                        block.clips.get(i).report(listener);
                        outcomes.accept(block.outcomes.get(i));
                    }
                    listener.progress("scoring", done.addAndGet(block.clips.size()), corpus.size());
                });
    }

    private Block readAndScore(
            List<Utterance> utterances,
            Reader reader,
            Threshold threshold,
            Map<String, Moments> speakers,
            Scratch scratch) {
        List<Clip> clips = utterances.stream()
                .map(utterance ->
                        reader.read(utterance, extractor, model.classifier().leastFrames(), scratch))
                .toList();
        return scoreClips(clips, threshold, speakers, scratch);
    }

    private static Block failure(Clip clip, IllegalArgumentException cause) {
        Clip failed = Clip.failed(clip.utterance(), String.valueOf(cause.getMessage()));
        return new Block(List.of(failed), List.of(new Outcome.Failed(clip.utterance(), failed.reason())));
    }

    private Block scoreClips(List<Clip> clips, Threshold threshold, Map<String, Moments> speakers, Scratch scratch) {
        List<Clip> usable = clips.stream().filter(clip -> clip.input() != null).toList();
        Iterator<Recognition> recognitions;
        try {
            recognitions = score(
                            Clip.usable(clips),
                            i -> speakers.get(usable.get(i).utterance().speaker()),
                            scratch)
                    .iterator();
        } catch (IllegalArgumentException tooLargeForTheDevice) {
            // One at a time, so that only the cause fails.
            List<Block> alone = clips.size() == 1
                    ? List.of(failure(clips.getFirst(), tooLargeForTheDevice))
                    : clips.stream()
                            .map(clip -> scoreClips(List.of(clip), threshold, speakers, scratch))
                            .toList();
            return new Block(
                    alone.stream().map(block -> block.clips.getFirst()).toList(),
                    alone.stream().map(block -> block.outcomes.getFirst()).toList());
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (Clip clip : clips) {
            Input input = clip.input();
            if (input == null) {
                outcomes.add(new Outcome.Failed(clip.utterance(), clip.reason()));
            } else {
                Recognition recognition = recognitions.next();
                outcomes.add(new Outcome.Recognized(
                        clip.utterance(), recognition, input.seconds(), threshold.accepts(recognition, clip.audio())));
            }
        }
        return new Block(clips, outcomes);
    }
}
