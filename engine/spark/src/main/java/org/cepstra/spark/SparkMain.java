package org.cepstra.spark;

import java.io.PrintWriter;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.cepstra.cli.Main;
import org.cepstra.cli.VectorModule;
import org.cepstra.io.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code cepstra-spark}, and the main class of the jar for spark-submit. */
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

    private SparkMain() {}

    /** Runs the command that the arguments name, and ends the JVM with its exit status. */
    public static void main(String[] args) {
        VectorModule.load();
        Main.exit((out, err) -> run(args, out, err));
    }

    static int run(String[] args, PrintWriter out, PrintWriter err) {
        return Main.execute(new CommandLine(new SparkMain()), args, out, err, SparkMain::cause);
    }

    /**
     * Returns the exception to report. Spark's own message buries the reason under a stack trace, so the first line of
     * the innermost cause is used.
     */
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
