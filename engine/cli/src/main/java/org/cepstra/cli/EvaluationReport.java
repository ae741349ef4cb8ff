package org.cepstra.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.recognizer.Evaluation;
import org.cepstra.recognizer.WordErrors;

/**
 * An evaluation as text or JSON.
 *
 * @param folds by speaker; empty unless it is a cross-validation, whose time includes training and so gives no speed
 */
public record EvaluationReport(Evaluation evaluation, Map<String, Evaluation> folds, String backend, double seconds) {
    /** A wider confusion matrix fits no screen. */
    private static final int MOST_MATRIX_LABELS = 40;

    /** Its square is what fits a small heap. */
    private static final int MOST_JSON_MATRIX_LABELS = 1000;

    public void print(PrintWriter out, boolean json) {
        if (json) {
            out.println(toJson());
            return;
        }
        String failed = evaluation.failed() == 0 ? "" : "; " + evaluation.failed() + " failed, counted as wrong";
        evaluation
                .wordErrors()
                .ifPresent(errors ->
                        out.println("Word error rate: " + Text.percent(errors.rate()) + " (" + describe(errors) + ")"));
        out.println((evaluation.wordErrors().isPresent() ? "Sentence accuracy: " : "Accuracy: ")
                + Text.percent(evaluation.accuracy()) + " (" + evaluation.correct() + " of " + evaluation.items()
                + failed + ")");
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
            out.println(
                    "Speed: " + Math.round(realTimeMultiple()) + " x real time on " + backend + " (" + timing() + ")");
        } else {
            out.println("Time: " + Text.decimal(seconds, 1) + " s on " + backend + ", with training");
            out.println();
            speakerTable().print(out);
        }
        if (evaluation.wordErrors().isPresent()) {
            if (folds.isEmpty() && !evaluation.speakers().isEmpty()) {
                out.println();
                speakerTable().print(out);
            }
            return;
        }
        out.println();
        labelTable().print(out);
        out.println();
        if (evaluation.labels().size() > MOST_MATRIX_LABELS) {
            out.println("The confusion matrix is too wide to show; see --json or --report.");
        } else {
            out.println("Confusion matrix (rows are true labels, columns are answers)");
            confusionTable().print(out);
        }
    }

    /** For a page. */
    public static String title(Object model, List<?> data) {
        return model + " on "
                + (data.size() > 3
                        ? data.size() + " sources"
                        : data.stream().map(Object::toString).collect(Collectors.joining(", ")));
    }

    static String describe(WordErrors errors) {
        return Text.count(errors.substitutions(), "substitution") + ", " + Text.count(errors.insertions(), "insertion")
                + " and " + Text.count(errors.deletions(), "deletion") + " in " + Text.count(errors.words(), "word");
    }

    static String interval(Evaluation.Tally tally) {
        return Text.percent(tally.interval().low()) + " to "
                + Text.percent(tally.interval().high());
    }

    String timing() {
        return Text.decimal(evaluation.audioSeconds(), 1) + " s of audio in " + Text.decimal(seconds, 2)
                + " s, with reading and warm-up";
    }

    double realTimeMultiple() {
        return evaluation.audioSeconds() / seconds;
    }

    private Table speakerTable() {
        Table table = new Table();
        boolean connected = evaluation.wordErrors().isPresent();
        table.add("speaker", "items", "correct", connected ? "word errors" : "accuracy");
        evaluation
                .speakers()
                .forEach((speaker, tally) -> table.add(
                        speaker,
                        tally.items(),
                        tally.correct(),
                        Text.percent(connected ? tally.wordErrors().rate() : tally.accuracy())));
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
        json.addProperty("accuracy_low", evaluation.total().interval().low());
        json.addProperty("accuracy_high", evaluation.total().interval().high());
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
            if (evaluation.labels().size() <= MOST_JSON_MATRIX_LABELS) {
                JsonArray row = new JsonArray();
                evaluation.labels().forEach(answer -> row.add(evaluation.count(label, answer)));
                confusion.add(row);
            }
        }
        json.add("labels", labels);
        if (evaluation.labels().size() <= MOST_JSON_MATRIX_LABELS) {
            json.add("confusion", confusion);
        }
        json.add("speakers", speakers());
        return json;
    }

    private JsonArray speakers() {
        JsonArray list = new JsonArray();
        evaluation.speakers().forEach((speaker, tally) -> {
            JsonObject entry = new JsonObject();
            entry.addProperty("speaker", speaker);
            addTally(entry, tally);
            list.add(entry);
        });
        return list;
    }

    private void addTotals(JsonObject json, Evaluation totals) {
        addTally(json, totals.total());
        json.addProperty("failed", totals.failed());
    }

    private void addTally(JsonObject json, Evaluation.Tally tally) {
        json.addProperty("items", tally.items());
        json.addProperty("correct", tally.correct());
        json.addProperty("accuracy", tally.accuracy());
        if (evaluation.wordErrors().isPresent()) {
            WordErrors errors = tally.wordErrors();
            json.addProperty("wer", errors.rate());
            json.addProperty("words", errors.words());
            json.addProperty("substitutions", errors.substitutions());
            json.addProperty("insertions", errors.insertions());
            json.addProperty("deletions", errors.deletions());
        }
    }
}
