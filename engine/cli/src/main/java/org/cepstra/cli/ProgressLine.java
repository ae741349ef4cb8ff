package org.cepstra.cli;

import java.time.Duration;
import java.util.Locale;

/** The words of a progress line: how far a stage is, how fast it goes, and how long it has left. */
final class ProgressLine {
    private String stage = "";
    private long startNanos;
    private int startDone;

    /** Notes a stage's start. The rate counts from there, so what an earlier run did is left out of it. */
    void advance(String current, int done, long nanos) {
        if (!current.equals(stage) || done < startDone) {
            stage = current;
            startNanos = nanos;
            startDone = done;
        }
    }

    String text(int done, int total, long nanos) {
        String counts = Text.oneLine(stage) + " " + done + "/" + total;
        if (done <= startDone || nanos == startNanos) {
            return counts;
        }
        double rate = (done - startDone) * 1e9 / (nanos - startNanos);
        Duration left = Duration.ofSeconds((long) Math.ceil((total - done) / rate));
        return counts + ", " + Text.decimal(rate, rate < 10 ? 1 : 0) + " a second, "
                + String.format(
                        Locale.ROOT, "%d:%02d:%02d left", left.toHours(), left.toMinutesPart(), left.toSecondsPart());
    }
}
