package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.Mfcc;
import org.cepstra.gmmhmm.WordScorer;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;

/** A {@link Model} prepared on a backend. Immutable, and safe to share between threads. */
public final class Recognizer {

    private final Model model;
    private final Mfcc frontEnd;
    private final WordScorer scorer;
    private final int scoresAtOnce;
    private final int filesInTask;

    private record Block(List<Clip> clips, List<Recognition> recognitions) {}

    public Recognizer(Model model, Backend backend) {
        this.model = model;
        frontEnd = new Mfcc(model.features(), backend);
        scorer = new WordScorer(model.words(), frontEnd.kernel(), backend);
        scoresAtOnce = backend.batchValues();
        filesInTask = Clip.filesInTask(backend);
    }

    /**
     * Scores one recording, at any sample rate.
     *
     * @throws IllegalArgumentException if it has fewer frames than a word has states
     */
    public Recognition recognize(Audio audio) {
        return recognize(List.of(audio), new Scratch()).getFirst();
    }

    /**
     * Scores several recordings, which is faster than one by one and gives the same bits.
     *
     * @throws IllegalArgumentException if one has fewer frames than a word has states
     */
    public List<Recognition> recognize(List<Audio> recordings, Scratch scratch) {
        List<Recognition> recognitions = new ArrayList<>();
        List<Audio> group = new ArrayList<>();
        long scores = 0;
        for (Audio recording : recordings) {
            Audio audio = Clip.fit(recording, model.features(), model.states());
            group.add(audio);
            scores += (long) model.features().frames(audio.samples().length) * scorer.columns();
            if (scores >= scoresAtOnce || recognitions.size() + group.size() == recordings.size()) {
                score(group, recognitions, scratch);
                group.clear();
                scores = 0;
            }
        }
        return recognitions;
    }

    private void score(List<Audio> group, List<Recognition> recognitions, Scratch scratch) {
        Mfcc.Frames frames = frontEnd.frames(group, scratch);
        double[] totals = scorer.logLikelihoods(frames.samples(), frames.utterances(), scratch);
        int labels = model.labels().size();
        for (int s = 0; s < group.size(); s++) {
            double[] perFrame = new double[labels];
            for (int w = 0; w < labels; w++) {
                perFrame[w] = totals[s * labels + w] / frames.utterances().length(s);
            }
            recognitions.add(new Recognition(model.labels(), perFrame));
        }
    }

    /** Reads and scores a corpus. Each utterance gets an outcome, in order and on the caller's thread. */
    public void recognize(List<Utterance> corpus, Workers workers, Listener listener, Consumer<Outcome> outcomes) {
        run(corpus, utterance -> Clip.read(utterance, model.features(), model.states()), workers, listener, outcomes);
    }

    /** Reads and scores a corpus, and compares the answers with its labels. An utterance with no label fails. */
    public Evaluation evaluate(List<Utterance> corpus, Workers workers, Listener listener) {
        Evaluation evaluation = new Evaluation();
        run(
                corpus,
                utterance -> Clip.readLabelled(utterance, model.features(), model.states()),
                workers,
                listener,
                evaluation::add);
        return evaluation;
    }

    private void run(
            List<Utterance> corpus,
            Function<Utterance, Clip> reader,
            Workers workers,
            Listener listener,
            Consumer<Outcome> outcomes) {
        AtomicInteger done = new AtomicInteger();
        workers.forEach(
                Workers.blocks(corpus, filesInTask),
                (block, scratch) -> readAndScore(block, reader, scratch),
                block -> {
                    Iterator<Recognition> recognitions = block.recognitions.iterator();
                    for (Clip clip : block.clips) {
                        clip.report(listener);
                        Audio audio = clip.audio();
                        outcomes.accept(
                                audio == null
                                        ? new Outcome.Failed(clip.utterance(), clip.reason())
                                        : new Outcome.Recognized(
                                                clip.utterance(), recognitions.next(), audio.seconds()));
                    }
                    listener.progress("scoring", done.addAndGet(block.clips.size()), corpus.size());
                });
    }

    private Block readAndScore(List<Utterance> utterances, Function<Utterance, Clip> reader, Scratch scratch) {
        List<Clip> clips = utterances.stream().map(reader).toList();
        return new Block(clips, recognize(Clip.usable(clips), scratch));
    }
}
