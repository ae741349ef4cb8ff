package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.isolated.WordModels;
import org.cepstra.asr.language.Words;
import org.cepstra.asr.search.ForcedAlignment;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.CorpusReader;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.Input;
import org.cepstra.features.transform.Moments;
import org.cepstra.features.transform.SpeakerMoments;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.cepstra.parallel.memory.ScratchPool;
import org.cepstra.recognizer.recipes.Labels;
import org.jspecify.annotations.Nullable;

/**
 * Finds when the words of a known transcript were said. Immutable, and safe to share.
 *
 * {@snippet :
 * Aligner aligner = new Aligner(Model.load(Path.of("phones.model")));
 * for (WordTimes.Span word : aligner.align(AudioReader.read(Path.of("clip.wav")), "ENTER TWO NINE").words()) {
 *     System.out.println(word.text() + " begins at " + word.start());
 * }
 * }
 */
public final class Aligner {
    private final FrontEnd frontEnd;
    private final ModelInput input;
    private final ForcedAlignment search;

    /** On the fastest CPU backend. */
    public Aligner(Model model) {
        this(model, Backends.best());
    }

    /**
     * Prepares a model.
     *
     * @throws IllegalArgumentException unless it is a phone-hmm or a gmm-hmm whose front end keeps the time
     */
    public Aligner(Model model, Backend backend) {
        frontEnd = model.frontEnd();
        PhoneModels models = switch (model.data.parameters()) {
            case PhoneModels phones -> phones;
            case WordModels words -> PhoneModels.of(words, model.labels());
            default ->
                throw new IllegalArgumentException(
                        "a model of " + model.method() + " cannot align; train one with phone-hmm or gmm-hmm");
        };
        if (frontEnd.flag("trim") || frontEnd.number("duration") > 0) {
            throw new IllegalArgumentException(
                    "a model that trims or stretches its audio cannot align; train one that does not");
        }
        input = new ModelInput(model, backend);
        search = new ForcedAlignment(models, backend);
    }

    /**
     * Aligns one recording, at any sample rate.
     *
     * @throws IllegalArgumentException if the lexicon lacks a word, or the transcript cannot fit the recording
     */
    public WordTimes align(Audio audio, String transcript) {
        return ScratchPool.use(
                audio.samples().length,
                scratch ->
                        align(input.analyzer.fit(input.analyzer.input(audio, scratch), 1), transcript, null, scratch));
    }

    /**
     * Aligns each utterance with its label, in order and on the caller's thread, and tells the listener of those that
     * fail.
     */
    public void align(
            List<Utterance> corpus, Workers workers, Listener listener, BiConsumer<Utterance, WordTimes> results) {
        SpeakerMoments speakers = input.speakers(corpus, workers);
        CorpusReader.Work<WordTimes> work = (clips, scratch) -> clips.stream()
                .map(clip -> align(
                        clip.input(),
                        Objects.requireNonNull(clip.utterance().label()),
                        speakers.of(clip.utterance().speaker()),
                        scratch))
                .toList();
        new CorpusReader<>(input.analyzer, 1, workers, work)
                .read(Labels.required(Target.LABEL, corpus), 0, "aligning", listener, results::accept);
    }

    private WordTimes align(Input clip, String transcript, @Nullable Moments speaker, Scratch scratch) {
        List<String> text = Words.of(transcript);
        ForcedAlignment.Route route = search.align(
                text, input.features(List.of(clip), _ -> speaker, scratch).frames(), scratch);
        List<WordTimes.Span> words = new ArrayList<>();
        List<WordTimes.Span> phones = new ArrayList<>();
        for (ForcedAlignment.Span span : route.spans()) {
            int word = span.node().word();
            if (word >= 0) {
                double start = boundary(span.start(), clip);
                double end = boundary(span.end(), clip);
                phones.add(new WordTimes.Span(span.node().phone(), start, end));
                words.add(new WordTimes.Span(
                        text.get(word), word < words.size() ? words.removeLast().start() : start, end));
            }
        }
        return new WordTimes(words, phones, clip.seconds(), route.score() / clip.frames());
    }

    /** Halfway between the middle of a frame and that of the one before it. */
    private double boundary(int frame, Input clip) {
        return frame == 0
                ? 0
                : frame == clip.frames()
                        ? clip.seconds()
                        : Math.min(clip.seconds(), (frontEnd.time(frame - 1) + frontEnd.time(frame)) / 2);
    }
}
