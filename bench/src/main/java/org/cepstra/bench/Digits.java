package org.cepstra.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognition;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Trainer;
import org.cepstra.recognizer.TrainingOptions;

/**
 * The Free Spoken Digit Dataset in its official split, and a model of 8 states of 4 Gaussians for it.
 *
 * @param folder holds {@code recordings/}
 * @param work where the manifests and the model are kept for the other processes of a run
 */
record Digits(Path folder, Path work) {
    static final int STATES = 8;
    static final int MIXTURES = 4;

    Optional<String> obstacle() {
        return Files.isDirectory(folder.resolve("recordings"))
                ? Optional.empty()
                : Optional.of("needs the digit corpus; clone"
                        + " github.com/Jakobovski/free-spoken-digit-dataset and give --digits DIR");
    }

    List<Utterance> all() {
        return unchecked(
                () -> Corpus.read(List.of(folder.resolve("recordings").toAbsolutePath()), System.err::println));
    }

    /** Takes 0 to 4 are the test part. */
    List<Utterance> split(boolean test) {
        return all().stream()
                .filter(utterance -> utterance.name().matches(".*_[0-4]\\.wav") == test)
                .toList();
    }

    Path manifest(boolean test) {
        return manifest(test ? "test" : "train", split(test).stream());
    }

    /** A manifest of that many rows, which go round and round the test part. */
    Path repeatedTest(int rows) {
        List<Utterance> test = split(true);
        return manifest("test-" + rows, IntStream.range(0, rows).mapToObj(i -> test.get(i % test.size())));
    }

    private Path manifest(String name, Stream<Utterance> utterances) {
        String rows = utterances
                .map(utterance -> utterance.file() + "\t" + utterance.label() + "\n")
                .collect(Collectors.joining("", "path\tlabel\n", ""));
        return unchecked(() -> Files.writeString(work.resolve(name + ".tsv"), rows));
    }

    List<Audio> testAudio() {
        return split(true).stream()
                .map(utterance -> unchecked(() -> AudioReader.read(utterance.file())))
                .toList();
    }

    /** Trained on first use. */
    Path modelFile() {
        Path file = work.resolve("digits.model");
        return unchecked(() -> {
            if (!Files.exists(file)) {
                try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
                    TrainingOptions options =
                            TrainingOptions.defaults().withStates(STATES).withMixtures(MIXTURES);
                    new Trainer(options, Backends.best(), workers)
                            .train(split(false), Listener.SILENT)
                            .save(file);
                }
            }
            return file;
        });
    }

    Recognizer recognizer(Backend backend) {
        return new Recognizer(unchecked(() -> Model.load(modelFile())), backend);
    }

    static double decision(Recognition recognition) {
        return Integer.parseInt(recognition.best().label());
    }

    static <T> T unchecked(Callable<T> work) {
        try {
            return work.call();
        } catch (Exception failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
    }
}
