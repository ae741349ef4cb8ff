package org.cepstra.cli;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.features.FrontEnd;
import org.cepstra.recognizer.Listener;
import picocli.CommandLine.Model.CommandSpec;

/** Standard error: failures, warnings and, on a terminal, progress. It counts the failures for the exit status. */
final class Console implements Listener {
    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    static final boolean TERMINAL = Boolean.getBoolean("cepstra.terminal");

    /** Takes the progress line away, so that other output starts on a clean one. */
    static final String ERASE_LINE = TERMINAL ? "\r\033[K" : "";

    private static final long REDRAW_NANOS = 100_000_000;
    private static final int MOST_REPEATS = 10;

    private final PrintWriter err;
    private final Map<String, Integer> repeats = new HashMap<>();
    private long drawnAt = System.nanoTime();
    private boolean drawn;
    private int failures;

    Console(CommandSpec command) {
        err = command.commandLine().getErr();
    }

    @Override
    public void failed(Utterance utterance, String reason) {
        failures++;
        say(utterance.name() + ": " + reason);
    }

    @Override
    public void warning(Utterance utterance, String message) {
        int count = repeats.merge(message, 1, Integer::sum);
        if (count <= MOST_REPEATS) {
            warn(utterance.name() + ": " + message + (count == MOST_REPEATS ? " (further ones are not listed)" : ""));
        }
    }

    void warn(String message) {
        say("warning: " + message);
    }

    /** Nothing in a feature file says what made it. */
    void warnOfFeatureFiles(FrontEnd frontEnd, List<Utterance> corpus) {
        if (!frontEnd.name().equals(FrontEnd.EXTERNAL)
                && corpus.stream()
                        .anyMatch(
                                utterance -> FeatureFormat.of(utterance.file()).isPresent())) {
            warn("feature files are taken unchecked for " + frontEnd.name() + " at " + frontEnd.sampleRate() + " Hz"
                    + (frontEnd.needsCalibration() ? ", before normalising by speaker and principal components" : "")
                    + "; features --model writes the right ones");
        }
    }

    @Override
    public void progress(String stage, int done, int total) {
        if (done == total) {
            eraseProgress();
        } else if (TERMINAL && System.nanoTime() - drawnAt > REDRAW_NANOS) {
            err.print(ERASE_LINE + Text.oneLine(stage) + " " + done + "/" + total);
            err.flush();
            drawnAt = System.nanoTime();
            drawn = true;
        }
    }

    void eraseProgress() {
        if (drawn) {
            err.print(ERASE_LINE);
            err.flush();
            drawn = false;
        }
    }

    private void say(String message) {
        eraseProgress();
        err.println("cepstra: " + Text.oneLine(message));
        err.flush();
    }

    int failures() {
        return failures;
    }

    /** The exit status of work on that many inputs. */
    int status(int inputs) {
        return failures == 0 ? 0 : failures < inputs ? Main.SOME_FAILED : Main.NOTHING_DONE;
    }
}
