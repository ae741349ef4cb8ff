package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Evaluation;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Threshold;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra evaluate}. */
@Command(description = "Measures a model on labelled recordings.")
final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL", description = Descriptions.MODEL)
    private Path modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = Descriptions.DATA)
    private List<Path> data;

    @Option(names = "--json", description = Descriptions.JSON)
    private boolean json;

    @Mixin
    private ThresholdFlags rejection;

    @Mixin
    private ComputeOptions compute;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        Model model = Model.load(modelFile);
        List<Utterance> corpus = Corpus.read(data, console::warn);
        Backend backend = compute.backend(JobSize.ofScoring(model, corpus), console);
        try (Workers workers = compute.workers()) {
            evaluate(model, corpus, rejection.threshold(), backend, workers, console)
                    .print(command.commandLine().getOut(), json);
        }
        return console.status(corpus.size());
    }

    static EvaluationReport evaluate(
            Model model, List<Utterance> corpus, Threshold threshold, Backend backend, Workers workers, Console console)
            throws InputException {
        console.warnOfFeatureFiles(model.frontEnd(), corpus);
        Set<String> unseen = new TreeSet<>();
        model.target()
                .labelled(corpus)
                .forEach(utterance -> Optional.ofNullable(utterance.label()).ifPresent(unseen::add));
        if (unseen.isEmpty()) {
            throw new InputException("no recording has a " + model.target() + "; add a column named " + model.target()
                    + ", or use cepstra recognize");
        }
        unseen.removeAll(Set.copyOf(model.labels()));
        if (!unseen.isEmpty()) {
            console.warn("the model does not have these labels, so they count as wrong"
                    + (threshold.equals(Threshold.NONE) ? ": " : " unless nothing matches: ") + Text.some(unseen));
        }
        long start = System.nanoTime();
        Evaluation evaluation = new Recognizer(model, backend).evaluate(corpus, threshold, workers, console);
        return new EvaluationReport(evaluation, Map.of(), backend.name(), (System.nanoTime() - start) / 1e9);
    }
}
