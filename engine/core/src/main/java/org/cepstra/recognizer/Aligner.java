package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.graph.TranscriptGraph;
import org.cepstra.asr.language.Prose;
import org.cepstra.asr.search.ForcedAlignment;
import org.cepstra.asr.search.KernelScores;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.CorpusReader;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.FrontEndSpec;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.cepstra.parallel.memory.ScratchPool;
import org.cepstra.recognizer.recipes.Labels;
import org.cepstra.signal.Endpoints;

/**
 * Finds when the words of a known transcript were said, which is called forced alignment. An instance is immutable, and
 * threads may share it.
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
    private final PhoneModels models;
    private final RowKernel densities;

    /** Prepares a model on the fastest CPU backend. */
    public Aligner(Model model) {
        this(model, Backends.best());
    }

    /**
     * Prepares a model on the given backend.
     *
     * @throws IllegalArgumentException if the model is neither a phone-hmm nor a gmm-hmm, or if its front end trims or
     *     stretches the audio
     */
    public Aligner(Model model, Backend backend) {
        frontEnd = model.frontEnd();
        models = model.method()
                .recipe()
                .forAlignment(model.data)
                .orElseThrow(() -> new IllegalArgumentException(
                        "a model of " + model.method() + " cannot align; train one with phone-hmm or gmm-hmm"));
        if (!FrontEndSpec.keepsTime(frontEnd)) {
            throw new IllegalArgumentException(
                    "a model that trims or stretches its audio cannot align; train one that does not");
        }
        input = new ModelInput(model, 1, backend);
        densities = backend.mixtureDensities(models.acoustic().densities());
    }

    /**
     * Aligns one recording, at any sample rate.
     *
     * @throws IllegalArgumentException if the lexicon lacks a word, the transcript cannot fit, or the recording holds
     *     no speech
     */
    public WordTimes align(Audio audio, String transcript) {
        List<String> words = words(transcript, Endpoints.isSteady(audio));
        return ScratchPool.use(audio.samples().length, scratch -> align(input.of(audio, scratch), words, scratch));
    }

    /**
     * Aligns each utterance of a corpus with its label. The results arrive in order, on the caller's thread. Failures
     * are reported to the listener.
     */
    public void align(
            List<Utterance> corpus, Workers workers, Listener listener, BiConsumer<Utterance, WordTimes> results) {

        CorpusReader.Work<WordTimes> work = (clips, scratch) -> clips.stream()
                .map(clip -> align(
                        clip.input(),
                        words(Objects.requireNonNull(clip.utterance().label()), clip.isSteady()),
                        scratch))
                .toList();
        new CorpusReader<>(input.reader(corpus, workers), workers, work)
                .read(Labels.required(Target.LABEL, corpus), 0, "aligning", listener, results::accept);
    }

    /** Any words would fit a steady sound somehow, so they are refused. */
    private List<String> words(String transcript, boolean steady) {
        List<String> words = Prose.words(transcript, models.lexicon()::has);
        if (steady && !words.isEmpty()) {
            throw new IllegalArgumentException(
                    "holds no speech, only silence or a steady sound; check the file and its channel");
        }
        return words;
    }

    private WordTimes align(Input clip, List<String> text, Scratch scratch) {
        TranscriptGraph graph =
                TranscriptGraph.of(text, models.lexicon(), models.acoustic().context());

        Batch features = input.analyzer.extract(List.of(clip), scratch).frames();
        ForcedAlignment route =
                ForcedAlignment.of(graph, models.acoustic(), new KernelScores(densities, features, scratch));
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

    /**
     * Returns the time at which a frame begins. That is halfway between its middle and the middle of the frame before.
     */
    private double boundary(int frame, Input clip) {
        return frame == 0
                ? 0
                : frame == clip.frames()
                        ? clip.seconds()
                        : Math.min(clip.seconds(), (frontEnd.time(frame - 1) + frontEnd.time(frame)) / 2);
    }
}
