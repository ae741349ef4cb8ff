package org.cepstra.spark;

import java.io.PrintWriter;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.cepstra.cli.Main;
import org.cepstra.cli.VectorModule;
import org.cepstra.io.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code cepstra-spark}, and the main class of the jar for spark-submit. */
@Command(
        name = "cepstra-spark",
        description = "Trains and runs speech recognisers on Apache Spark.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        subcommands = {
            TrainCommand.class,
            RecognizeCommand.class,
            EvaluateCommand.class,
            PackCommand.class,
            CommandLine.HelpCommand.class
        })
public final class SparkMain {
    static final String DATA = "What cepstra reads, or packs (.parquet), at any Hadoop location.";

    private SparkMain() {}

    public static void main(String[] args) {
        VectorModule.load();
        Main.exit((out, err) -> run(args, out, err));
    }

    static int run(String[] args, PrintWriter out, PrintWriter err) {
        return Main.execute(new CommandLine(new SparkMain()), args, out, err, SparkMain::cause);
    }

    /** A job's failure says all in its innermost cause, and buries that under a stack trace in its own message. */
    private static Exception cause(Exception failure) {
        if (!(failure instanceof SparkException
                || failure instanceof AnalysisException
                || failure instanceof IllegalStateException)) {
            return failure;
        }
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new InputException("Spark: "
                + String.valueOf(cause.getMessage()).lines().findFirst().orElse(cause.toString()));
    }
}
