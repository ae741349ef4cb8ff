package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cepstra.corpus.Corpus.Use;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Evaluation;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Target;
import org.cepstra.recognizer.Threshold;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Implements {@code cepstra evaluate}. */
@Command(description = "Measures a model's accuracy or word error rate on labelled recordings.")
final class EvaluateCommand extends AudioCommand {
    @Option(names = "--json", description = Descriptions.JSON)
    private boolean json;

    @Option(names = "--report", paramLabel = "FILE.html", description = Descriptions.REPORT)
    private @Nullable Path page;

    @Mixin
    private ScoringArguments scoring;

    @Override
    protected int run(Console console) throws IOException {
        Path modelFile = Path.of(scoring.model);
        List<Path> data = scoring.sources();
        Model model = scoring.decoding.load(modelFile, console);
        Threshold threshold = scoring.threshold(model, 1);
        List<Utterance> corpus = audio.read(data, Use.LABELLED, console);
        if (page != null) {
            OutputFile.RESULTS.check(page, audio.inputs(corpus, scoring.decoding.files()));
        }
        Recognizer recognizer = new Recognizer(model, compute.backend(JobSize.ofScoring(model, corpus), console));
        try (Workers workers = compute.workers()) {
            EvaluationReport report = evaluate(recognizer, corpus, threshold, workers, console);
            report.print(console.out(), json);
            if (page != null) {
                byte[] html = HtmlReport.of(modelFile, data, report, mistake -> corpus.get((int) mistake.item()));
                AtomicFile.write(page, stream -> stream.write(html));
            }
        }
        return console.status(corpus.size());
    }

    /** Checks the labels of the corpus, and then scores and times it. */
    static EvaluationReport evaluate(
            Recognizer recognizer, List<Utterance> corpus, Threshold threshold, Workers workers, Console console)
            throws InputException {
        Model model = recognizer.model();
        console.warnOfFeatureFiles(model.frontEnd(), corpus);
        Stream<String> truths = corpus.stream()
                .flatMap(item -> Stream.ofNullable(model.target() == Target.LABEL ? item.label() : item.speaker()));
        console.checkLabels(model, threshold, truths);
        long start = System.nanoTime();
        Evaluation evaluation = recognizer.evaluate(corpus, threshold, workers, console);
        return new EvaluationReport(
                evaluation, Map.of(), recognizer.backend().name(), (System.nanoTime() - start) / 1e9);
    }
}
