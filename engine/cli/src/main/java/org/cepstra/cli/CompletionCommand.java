package org.cepstra.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code cepstra completion}. */
@Command(description = "Prints a script that completes commands and options in Bash and Zsh.")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        command.commandLine()
                .getOut()
                .println(AutoComplete.bash("cepstra", command.root().commandLine()));
    }
}
