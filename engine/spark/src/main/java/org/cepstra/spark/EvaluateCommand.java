package org.cepstra.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cepstra.cli.Console;
import org.cepstra.cli.DecodingFlags;
import org.cepstra.cli.Descriptions;
import org.cepstra.cli.EvaluationReport;
import org.cepstra.cli.HtmlReport;
import org.cepstra.cli.ThresholdFlags;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.recognizer.Evaluation;
import org.cepstra.recognizer.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra-spark evaluate}. */
@Command(name = "evaluate", description = "Measures a model on labelled recordings.")
final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL", description = Descriptions.MODEL)
    private String modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = SparkMain.DATA)
    private List<String> data;

    @Option(names = "--json", description = Descriptions.JSON)
    private boolean json;

    @Option(names = "--report", paramLabel = "FILE.html", description = Descriptions.REPORT)
    private @Nullable String page;

    @Mixin
    private ThresholdFlags rejection;

    @Mixin
    private DecodingFlags decoding;

    @Mixin
    private ClusterFlags cluster;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        try (SparkSession spark = cluster.start("evaluate")) {
            Model model = decoding.load(ClusterFlags.locate(spark, modelFile), console);
            SparkOptions options = cluster.options().withThreshold(rejection.threshold(model, null));
            if (page != null) {
                ClusterFlags.checkOutput(
                        spark,
                        page,
                        Stream.concat(data.stream(), Stream.of(modelFile)).toList(),
                        false);
            }
            Dataset<Row> corpus = ClusterFlags.read(spark, data, console);
            EvaluationReport report = evaluate(model, corpus, options, console);
            report.print(command.commandLine().getOut(), json);
            if (page != null) {
                byte[] html = HtmlReport.of(
                        EvaluationReport.title(modelFile, data),
                        report,
                        mistakes(report.evaluation(), corpus, options));
                ClusterFlags.write(spark, page, stream -> stream.write(html));
            }
            return Console.status(
                    report.evaluation().items(), report.evaluation().failed());
        }
    }

    static EvaluationReport evaluate(Model model, Dataset<Row> corpus, SparkOptions options, Console console)
            throws InputException {
        long start = System.nanoTime();
        SparkRecognizer.Result result =
                new SparkRecognizer(corpus.sparkSession(), model, options).evaluate(corpus, console);
        Evaluation evaluation = result.evaluation();
        console.checkLabels(
                model, options.threshold, evaluation.labels().stream().filter(label -> evaluation.items(label) > 0));
        return new EvaluationReport(evaluation, Map.of(), result.backend(), (System.nanoTime() - start) / 1e9);
    }

    /** Fetches the recordings of the worst errors, by name. */
    private static Function<Evaluation.Mistake, Utterance> mistakes(
            Evaluation evaluation, Dataset<Row> corpus, SparkOptions options) {
        Map<String, Utterance> found = new HashMap<>();
        if (Columns.has(corpus, Columns.PATH)) {
            Object[] names =
                    evaluation.mistakes().stream().map(Evaluation.Mistake::name).toArray();
            new Columns(corpus, options.audio)
                    .utterances(corpus.filter(corpus.col(Columns.PATH).isin(names))
                            .dropDuplicates(Columns.PATH)
                            .collectAsList())
                    .forEach(utterance -> found.put(utterance.name(), utterance));
        }
        return mistake -> found.getOrDefault(mistake.name(), Utterance.refused(mistake.name(), "has no path"));
    }
}
