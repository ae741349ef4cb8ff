package org.cepstra.spark;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cepstra.cli.Console;
import org.cepstra.cli.Text;
import org.cepstra.corpus.Utterance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra-spark pack}. */
@Command(name = "pack", description = "Packs many small recordings, with their labels, into a few Parquet files.")
final class PackCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "DATA", description = SparkMain.DATA)
    private List<String> data;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR.parquet",
            description = "A new folder.")
    private String output;

    @Mixin
    private ClusterFlags cluster;

    @Override
    public Integer call() throws IOException {
        if (!output.matches(".*\\.parquet/*")) {
            throw new IllegalArgumentException(output + ": a pack is known by its name; end that in .parquet");
        }
        cluster.refuseComputing();
        Console console = new Console(command);
        try (SparkSession spark = cluster.start("pack")) {
            TableFlags.refuseExisting(spark, output);
            String folder = HadoopFileSystem.location(ClusterFlags.locate(spark, output));
            SparkCorpus.pack(ClusterFlags.read(spark, data, console)).write().parquet(folder);
            Dataset<Row> pack = SparkCorpus.readPack(spark, folder);
            Dataset<Row> refused =
                    pack.filter(pack.col(Columns.REFUSAL).isNotNull()).select(Columns.PATH, Columns.REFUSAL);
            refused.takeAsList(Notes.MOST_FAILURES)
                    .forEach(row -> console.failed(Utterance.refused(row.getString(0), ""), row.getString(1)));
            long items = pack.count();
            long failed = refused.count();
            command.commandLine()
                    .getOut()
                    .println("Packed " + Text.count(items - failed, "recording") + " into " + output + ".");
            return Console.status(items, failed);
        }
    }
}
