package org.cepstra.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.cepstra.features.MfccOptions;
import org.cepstra.recognizer.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra inspect}. */
@Command(description = "Checks a model file and describes it.")
final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MODEL", description = Descriptions.MODEL)
    private Path modelFile;

    @Override
    public Integer call() throws IOException {
        Model model = Model.load(modelFile);
        MfccOptions features = model.features();
        PrintWriter out = command.commandLine().getOut();
        out.println("format       version " + model.formatVersion() + ", checksum correct");
        out.println("method       " + model.method());
        out.println("labels       " + model.labels().size() + ": " + Text.oneLine(String.join(", ", model.labels())));
        out.println("states       " + model.states() + " a word, between optional silences");
        out.println("mixtures     " + model.mixtures() + " a state, " + model.silenceMixtures() + " for silence");
        out.println("sample rate  " + features.sampleRate() + " Hz");
        out.println("features     mfcc, " + features.dimension() + " values: " + features.cepstra()
                + " cepstra, deltas and double deltas over +-" + features.deltaWindow() + " frames");
        out.println("frames       " + features.frameLength() + " samples every " + features.frameShift()
                + ", pre-emphasis " + features.preEmphasis() + ", FFT " + features.fftSize());
        out.println("mel bands    " + features.bands() + " from " + Math.round(features.lowHertz()) + " to "
                + Math.round(features.highHertz()) + " Hz, floor " + Math.round(features.floorDecibels()) + " dB down");
        return 0;
    }
}
