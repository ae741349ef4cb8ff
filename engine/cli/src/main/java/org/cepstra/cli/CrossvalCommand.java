package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.CrossValidation;
import org.cepstra.recognizer.TrainingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra crossval}. */
@Command(description = "Measures accuracy on speakers left out of training, each in turn.")
final class CrossvalCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "DATA", description = Descriptions.DATA)
    private List<Path> data;

    @Option(names = "--by", paramLabel = "UNIT", description = "What a fold leaves out: speaker (the default).")
    private String by = "speaker";

    @Option(names = "--json", description = Descriptions.JSON)
    private boolean json;

    @Mixin
    private TrainingFlags training;

    @Mixin
    private AudioFlags audio;

    @Mixin
    private ComputeOptions compute;

    @Override
    public Integer call() throws IOException {
        if (!by.equals("speaker")) {
            throw new IllegalArgumentException("cannot make folds by " + by + "; use --by speaker");
        }
        Console console = new Console(command);
        List<Utterance> corpus = audio.read(data, console);
        TrainingOptions options = training.options(corpus, console);
        Backend backend = compute.backend(JobSize.ofTraining(corpus), console);
        long start = System.nanoTime();
        try (Workers workers = compute.workers()) {
            CrossValidation result = CrossValidation.bySpeaker(corpus, options, backend, workers, console);
            new EvaluationReport(result.overall(), result.folds(), backend.name(), (System.nanoTime() - start) / 1e9)
                    .print(command.commandLine().getOut(), json);
        }
        return console.status(corpus.size());
    }
}
