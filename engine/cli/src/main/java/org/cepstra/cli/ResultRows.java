package org.cepstra.cli;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.StringJoiner;
import org.cepstra.recognizer.Hypothesis;
import org.cepstra.recognizer.Recognition;
import org.jspecify.annotations.Nullable;

/** The rows that {@code recognize} prints. */
record ResultRows(Format format, @Nullable Integer nbest, boolean withConfidence) {
    /** How rows are written. */
    enum Format {
        TSV,
        CSV,
        JSONL
    }

    /** With its line end; empty if the format has none. */
    String header(boolean timed) {
        return format == Format.JSONL
                ? ""
                : ("path,label,score" + (withConfidence ? ",confidence" : "") + (timed ? ",start,end\n" : "\n"))
                        .replace(',', separator());
    }

    /** Those of one answer, perhaps with its start and its end. */
    String rows(String path, Recognition recognition, boolean matches, double... times) {
        StringBuilder text = new StringBuilder();
        for (Hypothesis hypothesis : nbest == null || !matches ? List.of(recognition.best()) : recognition.top(nbest)) {
            String label = matches ? hypothesis.label() : ThresholdFlags.NO_MATCH;
            text.append(
                            format == Format.JSONL
                                    ? object(path, label, hypothesis, matches, times)
                                    : cells(path, label, hypothesis, times))
                    .append('\n');
        }
        return text.toString();
    }

    private char separator() {
        return format == Format.CSV ? ',' : '\t';
    }

    private String cells(String path, String label, Hypothesis hypothesis, double[] times) {
        StringJoiner row = new StringJoiner(String.valueOf(separator()))
                .add(Text.cell(path, separator()))
                .add(Text.cell(label, separator()))
                .add(Text.decimal(hypothesis.score(), 4));
        if (withConfidence) {
            row.add(Text.decimal(hypothesis.confidence(), 4));
        }
        for (double time : times) {
            row.add(Text.decimal(time, 2));
        }
        return row.toString();
    }

    private static String object(String path, String label, Hypothesis hypothesis, boolean matches, double[] times) {
        JsonObject row = new JsonObject();
        row.addProperty("path", path);
        row.addProperty("label", label);
        row.addProperty(
                "score", Double.isFinite(hypothesis.score()) ? Math.rint(1e4 * hypothesis.score()) / 1e4 : null);
        row.addProperty("confidence", Math.rint(1e4 * hypothesis.confidence()) / 1e4);
        row.addProperty("match", matches);
        for (int i = 0; i < times.length; i++) {
            row.addProperty(i == 0 ? "start" : "end", Math.rint(100 * times[i]) / 100);
        }
        return row.toString();
    }
}
