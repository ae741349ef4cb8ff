package org.cepstra.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Implements {@code cepstra completion}. */
@Command(description = "Prints a script that completes commands and options in Bash and Zsh.")
final class CompletionCommand extends Subcommand {
    @Override
    protected int run(Console console) {
        console.out().println(AutoComplete.bash("cepstra", spec.root().commandLine()));
        return 0;
    }
}
