package org.cepstra.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The base of the subcommands of {@code cepstra} and {@code cepstra-spark}. It gives each run its own console. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    protected CommandSpec spec;

    @Override
    public final Integer call() throws IOException {
        return run(new Console(spec));
    }

    /** Does the command's work, and returns its exit status. {@link Main#execute} reports any exception. */
    protected abstract int run(Console console) throws IOException;
}
