package org.cepstra.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;

/** The AN4 corpus, which lies beside the digits, and a model of its phones. */
record An4(Digits digits) {
    /** The most that a right answer has. */
    static final double WORD_ERROR_RATE = 0.106;

    Path file(String name) {
        return digits.folder().resolveSibling("an4").resolve(name);
    }

    Optional<String> obstacle() {
        return Files.exists(file("train.tsv"))
                ? Optional.empty()
                : Optional.of("needs AN4, with train.tsv and test.tsv, in a folder an4 beside the digits");
    }

    List<Utterance> split(String name) {
        return Digits.unchecked(() -> Corpus.read(file(name + ".tsv")));
    }

    static Audio audio(Utterance utterance) {
        return Digits.unchecked(() -> AudioReader.read(utterance.file()));
    }

    /** In whole seconds; 1 where there is no corpus. */
    int seconds(String name) {
        return obstacle().isPresent()
                ? 1
                : (int) split(name).stream()
                        .mapToDouble(utterance -> audio(utterance).seconds())
                        .sum();
    }

    /** In a process of its own, on two threads. */
    void train() {
        Processes.cepstra(
                "train",
                file("train.tsv"),
                "-o",
                modelFile(),
                "--method",
                "phone-hmm",
                "--lexicon",
                file("etc/an4.dic"),
                "--threads",
                2);
    }

    private Path modelFile() {
        return digits.work().resolve("an4.model");
    }

    /** Trained on first use. */
    Recognizer recognizer(Backend backend) {
        if (!Files.exists(modelFile())) {
            train();
        }
        return new Recognizer(Digits.unchecked(() -> Model.load(modelFile())), backend);
    }
}
