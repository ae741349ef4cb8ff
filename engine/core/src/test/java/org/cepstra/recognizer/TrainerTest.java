package org.cepstra.recognizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.audio.WavWriter;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.cepstra.testing.OnEveryBackend;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainerTest {
    private static final TrainingOptions SMALL =
            TrainingOptions.defaults().withMixtures(2).withIterations(2);

    @TempDir
    static Path folder;

    private static List<Utterance> corpus;
    private static Model model;

    @BeforeAll
    static void trainOnSyntheticSpeech() throws IOException {
        SyntheticCorpus.write(folder.resolve("speech"), 0, 9, 4, 0); // more than one block of each word
        corpus = Corpus.read(List.of(folder.resolve("speech")), _ -> {});
        model = train(corpus, SMALL, Backends.best(), 2);
    }

    private static Model train(List<Utterance> data, TrainingOptions options, Backend backend, int threads)
            throws IOException {
        try (Workers workers = new Workers(threads)) {
            return new Trainer(options, backend, workers).train(data, Listener.SILENT);
        }
    }

    private static byte[] bytes(Model trained) throws IOException {
        trained.save(folder.resolve("model"));
        return Files.readAllBytes(folder.resolve("model"));
    }

    private static Audio audio(Utterance utterance) {
        try {
            return AudioReader.read(utterance.file());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @OnEveryBackend
    void anyNumberOfThreadsWritesTheSameBytes(String name) throws IOException {
        Backend backend = Backends.named(name);
        byte[] one = bytes(train(corpus, SMALL, backend, 1));
        assertThat(bytes(train(corpus, SMALL, backend, 2))).isEqualTo(one);
        assertThat(bytes(train(corpus, SMALL, backend, 5))).isEqualTo(one);
        assertThat(bytes(train(corpus, SMALL.withSeed(1), backend, 2))).isNotEqualTo(one);
    }

    @OnEveryBackend
    void threadsSharingARecogniserGetTheAnswersOfABatch(String backend) {
        Recognizer recognizer = new Recognizer(model, Backends.named(backend));
        List<Audio> clips = corpus.stream().map(TrainerTest::audio).toList();
        assertThat(clips.parallelStream()
                        .map(clip -> recognizer.recognize(clip).top(8))
                        .toList())
                .isEqualTo(recognizer.recognize(clips, new Scratch()).stream()
                        .map(result -> result.top(8))
                        .toList());
    }

    @Test
    void oneExampleOfEachWordIsEnough() throws IOException {
        Model tiny = train(
                corpus.stream().filter(u -> u.name().endsWith("voice0_0.wav")).toList(),
                TrainingOptions.defaults(),
                Backends.best(),
                1);
        assertThat(tiny.describe().get("mixtures")).startsWith("1 a state");
        List<Utterance> sameVoice =
                corpus.stream().filter(u -> "voice0".equals(u.speaker())).toList();
        try (Workers workers = new Workers(1)) {
            assertThat(new Recognizer(tiny, Backends.best())
                            .evaluate(sameVoice, workers, Listener.SILENT)
                            .accuracy())
                    .isGreaterThan(0.9);
        }
    }

    @ParameterizedTest
    @CsvSource({"8000 8000 44100, 8000", "8000 11025 11025, 11025", "8000 16000, 8000", "8000 44100 48000, 16000"})
    void theModelTakesTheCommonestRate(String rates, int expected) throws IOException {
        List<Utterance> mixed = new ArrayList<>();
        for (String rate : rates.split(" ")) {
            Path file = Files.write(
                    folder.resolve(rate + ".wav"),
                    WavWriter.encode(audio(corpus.getFirst()).resampled(Integer.parseInt(rate))));
            mixed.add(new Utterance(rate, file, "word", null));
        }
        assertThat(train(mixed, SMALL, Backends.best(), 1).frontEnd().sampleRate())
                .isEqualTo(expected);
    }

    @Test
    void aLabelWithNothingUsableStopsTraining() throws IOException {
        Path threeFrames = Files.write(folder.resolve("click.wav"), WavWriter.encode(Signals.noise(360)));
        List<Utterance> data = List.of(corpus.getFirst(), new Utterance("click.wav", threeFrames, "click", null));
        assertThatThrownBy(() -> train(data, SMALL, Backends.best(), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("label click");
    }
}
