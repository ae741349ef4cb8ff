package org.cepstra.spark;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.cepstra.cli.Text;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a table of results goes. */
final class TableFlags {
    /** How it is written. */
    enum Format {
        PARQUET,
        CSV,
        TSV,
        JSONL
    }

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "A new folder, which gets a file for each partition. Default: standard output.")
    private @Nullable String output;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description =
                    "parquet, csv, tsv or jsonl. Default: by DIR's ending, else parquet; tsv for standard output.")
    private @Nullable Format format;

    /** Refuses now what could not be written later. Nothing that is there is ever replaced. */
    void check(SparkSession spark) throws InputException {
        if (output == null && format == Format.PARQUET) {
            throw new IllegalArgumentException("Parquet needs a folder; add -o DIR");
        }
        if (output != null) {
            refuseExisting(spark, output);
        }
    }

    static void refuseExisting(SparkSession spark, String folder) throws InputException {
        if (Files.exists(ClusterFlags.locate(spark, folder))) {
            throw new InputException(folder + ": is there already; remove it, or choose another name for the output");
        }
    }

    private Format format() {
        return format != null
                ? format
                : Stream.of(Format.values())
                        .filter(named ->
                                String.valueOf(output).toUpperCase(Locale.ROOT).endsWith("." + named))
                        .findFirst()
                        .orElse(output == null ? Format.TSV : Format.PARQUET);
    }

    void write(Dataset<Row> table, PrintWriter out) {
        char separator = format() == Format.TSV ? '\t' : ',';
        if (output == null) {
            print(table, separator, out);
            return;
        }
        String folder = HadoopFileSystem.location(ClusterFlags.locate(table.sparkSession(), output));
        switch (format()) {
            case PARQUET -> table.write().parquet(folder);
            case JSONL -> table.write().json(folder);
            case CSV, TSV ->
                table.map((MapFunction<Row, Row>) TableFlags::inert, Encoders.row(table.schema()))
                        .write()
                        .option("header", true)
                        .option("sep", String.valueOf(separator))
                        .option("escape", "\"")
                        .csv(folder);
        }
    }

    private void print(Dataset<Row> table, char separator, PrintWriter out) {
        if (format() == Format.JSONL) {
            table.toJSON().toLocalIterator().forEachRemaining(out::println);
            return;
        }
        out.println(String.join(String.valueOf(separator), table.columns()));
        table.toLocalIterator()
                .forEachRemaining(row -> out.println(IntStream.range(0, row.size())
                        .mapToObj(c -> row.get(c) instanceof Double number
                                ? Text.decimal(number, 4)
                                : Text.cell(Objects.toString(row.get(c), ""), separator))
                        .collect(Collectors.joining(String.valueOf(separator)))));
    }

    /** With no cell that would break its row, or that a spreadsheet would run. */
    private static Row inert(Row row) {
        return RowFactory.create(IntStream.range(0, row.size())
                .mapToObj(c -> row.get(c) instanceof String text ? Text.unquotedCell(text) : row.get(c))
                .toArray());
    }
}
