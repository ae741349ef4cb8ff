package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Evaluation;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Target;
import org.cepstra.recognizer.Threshold;
import org.jspecify.annotations.Nullable;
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

    @Option(names = "--report", paramLabel = "FILE.html", description = Descriptions.REPORT)
    private @Nullable Path page;

    @Mixin
    private DecodingFlags decoding;

    @Mixin
    private ThresholdFlags rejection;

    @Mixin
    private AudioFlags audio;

    @Mixin
    private ComputeOptions compute;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        Model model = decoding.load(modelFile, console);
        Threshold threshold = rejection.threshold(model, null);
        List<Utterance> corpus = audio.read(data, console);
        if (page != null) {
            OutputFile.checkForResults(page, OutputFile.inputs(page, corpus, data, decoding.files()));
        }
        Backend backend = compute.backend(JobSize.ofScoring(model, corpus), console);
        try (Workers workers = compute.workers()) {
            EvaluationReport report = evaluate(model, corpus, threshold, backend, workers, console);
            report.print(command.commandLine().getOut(), json);
            if (page != null) {
                byte[] html = HtmlReport.of(
                        EvaluationReport.title(modelFile, data), report, mistake -> corpus.get((int) mistake.item()));
                AtomicFile.write(page, stream -> stream.write(html));
            }
        }
        return console.status(corpus.size());
    }

    static EvaluationReport evaluate(
            Model model, List<Utterance> corpus, Threshold threshold, Backend backend, Workers workers, Console console)
            throws InputException {
        console.warnOfFeatureFiles(model.frontEnd(), corpus);
        console.checkLabels(
                model,
                threshold,
                corpus.stream()
                        .flatMap(utterance -> Stream.ofNullable(
                                model.target() == Target.LABEL ? utterance.label() : utterance.speaker())));
        long start = System.nanoTime();
        Evaluation evaluation = new Recognizer(model, backend).evaluate(corpus, threshold, workers, console);
        return new EvaluationReport(evaluation, Map.of(), backend.name(), (System.nanoTime() - start) / 1e9);
    }
}
