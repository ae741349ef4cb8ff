package org.cepstra.spark;

import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.StorageLevels;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cepstra.cli.Console;
import org.cepstra.cli.DecodingFlags;
import org.cepstra.cli.Descriptions;
import org.cepstra.cli.ThresholdFlags;
import org.cepstra.corpus.Utterance;
import org.cepstra.recognizer.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra-spark recognize}. */
@Command(name = "recognize", description = "Writes the label of each recording, or its error.")
final class RecognizeCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL", description = Descriptions.MODEL)
    private String modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = SparkMain.DATA)
    private List<String> data;

    @Option(names = "--nbest", paramLabel = "N", description = "Rows for each recording, best first.")
    private int nbest = 1;

    @Mixin
    private TableFlags table;

    @Mixin
    private ThresholdFlags rejection;

    @Mixin
    private DecodingFlags decoding;

    @Mixin
    private ClusterFlags cluster;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        try (SparkSession spark = cluster.start("recognize")) {
            Model model = decoding.load(ClusterFlags.locate(spark, modelFile), console);
            SparkOptions options = cluster.options().withThreshold(rejection.threshold(model, nbest));
            table.check(spark);
            Dataset<Row> corpus = ClusterFlags.read(spark, data, console).drop(Columns.LABEL);
            boolean packed = Columns.has(corpus, Columns.PLACE);
            Dataset<Row> answers = new SparkRecognizer(spark, model, options)
                    .recognize(packed ? corpus : corpus.withColumn(Columns.PLACE, monotonically_increasing_id()), nbest)
                    .drop(Columns.SPEAKER, Columns.START, Columns.END)
                    .persist(StorageLevels.MEMORY_AND_DISK);
            Notes notes = new Notes();
            answers.select(Columns.has(answers, Columns.PATH) ? Columns.PATH : Columns.PLACE, "error", "warning")
                    .javaRDD()
                    .mapPartitions(rows -> List.of(new Box<>(notes(rows))).iterator())
                    .collect()
                    .forEach(part -> notes.add(part.value));
            notes.tell(console);
            // Reading packs, or gathering each speaker's rows, has taken them out of the input's order.
            Dataset<Row> ordered = packed || model.frontEnd().normalizesBySpeaker()
                    ? answers.sort(
                            answers.col(Columns.PLACE), answers.col("score").desc())
                    : answers;
            table.write(ordered.drop(Columns.PLACE), command.commandLine().getOut());
            return Console.status(notes.failed == 0 ? 0 : answers.count(), notes.failed);
        }
    }

    private static Notes notes(Iterator<Row> rows) {
        Notes notes = new Notes();
        rows.forEachRemaining(row -> {
            if (!row.isNullAt(1)) {
                notes.failed(Utterance.refused(String.valueOf(row.get(0)), ""), row.getString(1));
            } else if (!row.isNullAt(2)) {
                notes.warning(Utterance.refused(String.valueOf(row.get(0)), ""), row.getString(2));
            }
        });
        return notes;
    }
}
