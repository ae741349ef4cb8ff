package org.cepstra.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cepstra.cli.Console;
import org.cepstra.cli.EvaluationReport;
import org.cepstra.cli.TrainingFlags;
import org.cepstra.cli.TrainingReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra-spark train}. */
@Command(name = "train", description = "Trains a recogniser from labelled recordings.")
final class TrainCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "DATA", description = SparkMain.DATA)
    private List<String> data;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL",
            description = "The file to write.")
    private String output;

    @Option(
            names = "--test",
            paramLabel = "DATA",
            description = "Also evaluates the new model on this; may be repeated.")
    private List<String> testData = List.of();

    @Mixin
    private TrainingFlags training;

    @Mixin
    private ClusterFlags cluster;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        PrintWriter out = command.commandLine().getOut();
        SparkOptions options = cluster.options();
        try (SparkSession spark = cluster.start("train")) {
            ClusterFlags.checkOutput(
                    spark,
                    output,
                    Stream.concat(data.stream(), testData.stream()).toList(),
                    true);
            Dataset<Row> test = testData.isEmpty() ? null : ClusterFlags.read(spark, testData, console);
            long start = System.nanoTime();
            ClusterCorpus corpus = new ClusterCorpus(ClusterFlags.read(spark, data, console), options);
            SparkTrainer.Result result =
                    new SparkTrainer(training.options(corpus.utterances(), console), options).train(corpus, console);
            ClusterFlags.write(spark, output, result.model()::save);
            new TrainingReport(
                            result.model(),
                            result.items() - result.failed(),
                            (System.nanoTime() - start) / 1e9,
                            result.backend())
                    .print(out, output, console);
            if (test == null) {
                return Console.status(result.items(), result.failed());
            }
            out.println();
            EvaluationReport report = EvaluateCommand.evaluate(result.model(), test, options, console);
            report.print(out, false);
            return Console.status(
                    result.items() + report.evaluation().items(),
                    result.failed() + report.evaluation().failed());
        }
    }
}
