package org.cepstra.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cepstra.recognizer.Evaluation;

/**
 * An evaluation as text or JSON.
 *
 * @param folds by speaker; empty unless it is a cross-validation, whose time includes training and so gives no speed
 */
record EvaluationReport(Evaluation evaluation, Map<String, Evaluation> folds, String backend, double seconds) {
    /** A wider confusion matrix fits no screen. */
    private static final int MOST_MATRIX_LABELS = 40;

    void print(PrintWriter out, boolean json) {
        if (json) {
            out.println(toJson());
            return;
        }
        String failed = evaluation.failed() == 0 ? "" : "; " + evaluation.failed() + " failed, counted as wrong";
        out.println("Accuracy: " + Text.percent(evaluation.accuracy()) + " (" + evaluation.correct() + " of "
                + evaluation.items() + failed + ")");
        if (evaluation.unmatched() > 0) {
            out.println("No match: " + Text.count(evaluation.unmatched(), "recording"));
        }
        evaluation
                .verification()
                .ifPresent(trials ->
                        out.println("Equal error rate: " + Text.percent(trials.equalErrorRate()) + " at a threshold of "
                                + new BigDecimal(trials.threshold())
                                        .round(new MathContext(4))
                                        .toPlainString() + " (" + trials.trueClaims() + " true and "
                                + trials.falseClaims() + " false claims)"));
        if (folds.isEmpty()) {
            out.println("Speed: " + Math.round(realTimeMultiple()) + " x real time on " + backend + " ("
                    + Text.decimal(evaluation.audioSeconds(), 1) + " s of audio in " + Text.decimal(seconds, 2)
                    + " s, with reading and warm-up)");
        } else {
            out.println("Time: " + Text.decimal(seconds, 1) + " s on " + backend + ", with training");
            out.println();
            foldTable().print(out);
        }
        out.println();
        labelTable().print(out);
        out.println();
        if (evaluation.labels().size() > MOST_MATRIX_LABELS) {
            out.println("The confusion matrix is too wide to show; --json has it.");
        } else {
            out.println("Confusion matrix (rows are true labels, columns are answers)");
            confusionTable().print(out);
        }
    }

    private double realTimeMultiple() {
        return evaluation.audioSeconds() / seconds;
    }

    private Table foldTable() {
        Table table = new Table();
        table.add("speaker", "items", "correct", "accuracy");
        folds.forEach(
                (speaker, fold) -> table.add(speaker, fold.items(), fold.correct(), Text.percent(fold.accuracy())));
        return table;
    }

    private Table labelTable() {
        Table table = new Table();
        table.add("label", "items", "correct", "recall", "precision");
        for (String label : evaluation.labels()) {
            table.add(
                    label,
                    evaluation.items(label),
                    evaluation.count(label, label),
                    Text.percent(evaluation.recall(label)),
                    Text.percent(evaluation.precision(label)));
        }
        return table;
    }

    private Table confusionTable() {
        List<String> labels = evaluation.labels();
        Table table = new Table();
        table.add(Stream.concat(Stream.of(""), labels.stream()).toArray());
        for (String truth : labels) {
            Stream<String> counts = labels.stream()
                    .map(answer -> evaluation.count(truth, answer))
                    .map(count -> count == 0 ? "." : count.toString());
            table.add(Stream.concat(Stream.of(truth), counts).toArray());
        }
        return table;
    }

    private JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("backend", backend);
        addTotals(json, evaluation);
        json.addProperty("no_match", evaluation.unmatched());
        evaluation.verification().ifPresent(trials -> {
            json.addProperty("eer", trials.equalErrorRate());
            json.addProperty("eer_threshold", trials.threshold());
        });
        json.addProperty("audio_seconds", evaluation.audioSeconds());
        json.addProperty("seconds", seconds);
        if (folds.isEmpty()) {
            json.addProperty("times_real_time", realTimeMultiple());
        } else {
            JsonArray list = new JsonArray();
            folds.forEach((speaker, fold) -> {
                JsonObject entry = new JsonObject();
                entry.addProperty("speaker", speaker);
                addTotals(entry, fold);
                list.add(entry);
            });
            json.add("folds", list);
        }
        JsonArray labels = new JsonArray();
        JsonArray confusion = new JsonArray();
        for (String label : evaluation.labels()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("label", label);
            entry.addProperty("items", evaluation.items(label));
            entry.addProperty("correct", evaluation.count(label, label));
            entry.addProperty("recall", evaluation.recall(label));
            entry.addProperty("precision", evaluation.precision(label));
            labels.add(entry);
            JsonArray row = new JsonArray();
            evaluation.labels().forEach(answer -> row.add(evaluation.count(label, answer)));
            confusion.add(row);
        }
        json.add("labels", labels);
        json.add("confusion", confusion);
        return json;
    }

    private static void addTotals(JsonObject json, Evaluation totals) {
        json.addProperty("items", totals.items());
        json.addProperty("failed", totals.failed());
        json.addProperty("correct", totals.correct());
        json.addProperty("accuracy", totals.accuracy());
    }
}
