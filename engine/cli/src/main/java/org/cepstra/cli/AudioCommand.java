package org.cepstra.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The base of the subcommands that read recordings and compute on this machine. */
@Command(footer = "%nTo read from standard input, give - in place of an input file.")
abstract class AudioCommand extends Subcommand {
    @Mixin
    protected AudioFlags audio;

    @Mixin
    protected ComputeOptions compute;
}
