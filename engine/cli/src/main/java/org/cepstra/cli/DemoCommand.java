package org.cepstra.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Threshold;
import org.cepstra.recognizer.Trainer;
import org.cepstra.recognizer.TrainingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Implements {@code cepstra demo}. */
@Command(description = "Trains and evaluates a model on synthetic speech. It needs no data.")
final class DemoCommand extends Subcommand {
    private static final int TRAINING_VOICES = 10;
    private static final int TEST_VOICES = 4;
    private static final int TAKES = 3;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Keeps the WAV files and the model in this new or empty folder.")
    private @Nullable Path output;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the synthetic voices. Default: 0.")
    private long seed;

    @Mixin
    private ComputeOptions compute;

    @Override
    protected int run(Console console) throws IOException {
        if (output != null) {
            if (Files.exists(output) && !isEmptyFolder(output)) {
                throw new InputException(output + ": is in use; name a new or empty folder");
            }
            return demonstrate(output, "The recordings and the model are in " + output + ".", console);
        }
        Path folder = Files.createTempDirectory("cepstra-demo");
        try {
            return demonstrate(folder, "To keep the recordings and the model, add -o DIR.", console);
        } finally {
            Folders.delete(folder);
        }
    }

    private static boolean isEmptyFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        }
    }

    private int demonstrate(Path folder, String lastLine, Console console) throws IOException {
        Backend backend = compute.backend(Backends.ORDINARY_FLOPS, console);
        PrintWriter out = console.out();
        out.println("This data is synthetic: pulses and noise through formant filters (the source-filter model).");
        out.println("The result shows that the engine works, not how accurate it is on real speech.\n");
        out.flush();
        List<Utterance> training = synthesise(folder.resolve("train"), 0, TRAINING_VOICES, console);
        List<Utterance> test = synthesise(folder.resolve("test"), TRAINING_VOICES, TEST_VOICES, console);

        out.println("Training on " + training.size() + " WAV files in " + TRAINING_VOICES + " voices.");
        out.flush();
        Path modelFile = folder.resolve("demo.model");
        try (Workers workers = compute.workers()) {
            Trainer trainer = new Trainer(TrainingOptions.defaults(), backend, workers);
            trainer.train(training, console).save(modelFile);
            out.println("Evaluating on " + test.size() + " held-back files in " + TEST_VOICES + " other voices.\n");
            Recognizer recognizer = new Recognizer(Model.load(modelFile), backend);
            EvaluateCommand.evaluate(recognizer, test, Threshold.SPEECH, workers, console)
                    .printText(out);
        }
        out.println("\n" + lastLine);
        return console.status(training.size() + test.size());
    }

    private List<Utterance> synthesise(Path folder, int firstVoice, int voices, Console console) throws IOException {
        try {
            SyntheticCorpus.write(folder, firstVoice, voices, TAKES, seed);
        } catch (IOException trouble) {
            throw Trouble.about(folder, trouble);
        }
        return Corpus.read(List.of(folder), console::warning);
    }
}
