package org.cepstra.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Threshold;
import org.cepstra.recognizer.Trainer;
import org.cepstra.recognizer.TrainingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra train}. */
@Command(description = "Trains a recogniser from labelled recordings.")
final class TrainCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "DATA", description = Descriptions.DATA)
    private List<Path> data;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL",
            description = "The file to write.")
    private Path output;

    @Option(
            names = "--test",
            paramLabel = "DATA",
            description = "Also evaluates the new model on this; may be repeated.")
    private List<Path> testData = List.of();

    @Mixin
    private TrainingFlags training;

    @Mixin
    private AudioFlags audio;

    @Mixin
    private ComputeOptions compute;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        List<Utterance> corpus = audio.read(data, console);
        TrainingOptions options = training.options(corpus, console);
        List<Utterance> test = testData.isEmpty() ? List.of() : audio.read(testData, console);
        OutputFile.check(output, OutputFile.inputs(output, corpus, data, training.files()));
        OutputFile.check(output, OutputFile.inputs(output, test, testData, List.of()));
        Backend backend = compute.backend(JobSize.ofTraining(corpus), console);
        long start = System.nanoTime();
        Model model;
        try (Workers workers = compute.workers()) {
            model = new Trainer(options, backend, workers).train(corpus, console);
        }
        model.save(output);
        console.warnOfFeatureFiles(model.frontEnd(), corpus);
        PrintWriter out = command.commandLine().getOut();
        new TrainingReport(model, corpus.size() - console.failures(), (System.nanoTime() - start) / 1e9, backend.name())
                .print(out, output.toString(), console);
        if (!test.isEmpty()) {
            out.println();
            try (Workers workers = compute.workers()) {
                EvaluateCommand.evaluate(model, test, Threshold.NONE, backend, workers, console)
                        .print(out, false);
            }
        }
        return console.status(corpus.size() + test.size());
    }
}
