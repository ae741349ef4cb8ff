package org.cepstra.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.cepstra.audio.Audio;
import org.cepstra.audio.WavWriter;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.recognizer.Evaluation;
import org.cepstra.recognizer.WordErrors;

/** An evaluation as one page that needs nothing else: no script, and its audio inside it. */
public final class HtmlReport {
    /** Of more labels, the heat map has those with the most errors. */
    private static final int MOST_MAP_LABELS = 40;

    private static final int MOST_AUDIO_SECONDS = 15;
    private static final int HIGHEST_AUDIO_RATE = 16_000;

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; media-src data:; img-src data:">
            <link rel="icon" href="data:,">
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2330; background: #fff;
              max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
            h1 { font-size: 1.5rem; overflow-wrap: anywhere } h2 { font-size: 1.15rem; margin-top: 2rem }
            .figures { display: flex; flex-wrap: wrap; gap: 1rem }
            .figures p { background: #f1f4f9; border-radius: 6px; margin: 0; padding: .7rem 1rem }
            .figures b { display: block; font-size: 1.6rem } .figures span, .note { display: block; color: #4d586b }
            .scroll { overflow: auto; max-height: 48rem }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .25rem .7rem; text-align: right; border-bottom: 1px solid #dfe4ec; unicode-bidi: isolate }
            thead th { position: sticky; top: 0; background: #fff; vertical-align: bottom }
            .text1 tr > :first-child, .text2 tr > :nth-child(-n+2), .text3 tr > :nth-child(-n+3) {
              text-align: left; overflow-wrap: anywhere; min-width: 5rem }
            .map td { text-align: center; border: 1px solid #dfe4ec; min-width: 1.6rem; padding: .2rem }
            .map th { border: 0; padding: .2rem; max-width: 12rem; overflow-wrap: anywhere }
            .map thead span { writing-mode: vertical-rl; max-height: 9rem } .map thead th { text-align: center }
            audio { height: 2rem; vertical-align: middle }
            </style>
            """;

    private final EvaluationReport report;
    private final Evaluation evaluation;
    private final Html html = new Html();

    private HtmlReport(EvaluationReport report) {
        this.report = report;
        evaluation = report.evaluation();
    }

    /** The page, in UTF-8. It asks for the utterances of the worst errors, and reads those again. */
    public static byte[] of(String title, EvaluationReport report, Function<Evaluation.Mistake, Utterance> corpus) {
        HtmlReport page = new HtmlReport(report);
        page.html.raw(HEAD).element("title", title).raw("</head><body>\n").element("h1", title);
        page.summary();
        page.mistakes(corpus);
        page.heatMap();
        page.labels();
        page.speakers();
        page.failures();
        return page.html.raw("</body></html>\n").toString().getBytes(StandardCharsets.UTF_8);
    }

    private boolean isConnected() {
        return evaluation.wordErrors().isPresent();
    }

    private void summary() {
        html.raw("<div class=\"figures\">");
        evaluation
                .wordErrors()
                .ifPresent(errors ->
                        figure("Word error rate", Text.percent(errors.rate()), EvaluationReport.describe(errors)));
        figure(
                isConnected() ? "Sentence accuracy" : "Accuracy",
                Text.percent(evaluation.accuracy()),
                evaluation.correct() + " of " + evaluation.items() + "; 95% confidence interval "
                        + EvaluationReport.interval(evaluation.total()));
        evaluation
                .verification()
                .ifPresent(trials -> figure(
                        "Equal error rate",
                        Text.percent(trials.equalErrorRate()),
                        trials.trueClaims() + " true and " + trials.falseClaims() + " false claims"));
        if (evaluation.unmatched() > 0) {
            figure("No match", Long.toString(evaluation.unmatched()), "below the threshold");
        }
        figure("Failed", Long.toString(evaluation.failed()), "counted as wrong");
        figure("Speed on " + report.backend(), Math.round(report.realTimeMultiple()) + " × real time", report.timing());
        html.raw("</div>\n")
                .element(
                        "p class=\"note\"",
                        "Intervals are Wilson's. They take recordings to be independent, so"
                                + " they say little about other speakers.");
    }

    private void figure(String name, String value, String detail) {
        html.raw("<p>" + Html.text(name))
                .element("b", value)
                .element("span", detail)
                .raw("</p>");
    }

    private void mistakes(Function<Evaluation.Mistake, Utterance> corpus) {
        html.element("h2", "Worst errors");
        if (evaluation.mistakes().isEmpty()) {
            html.element("p", "No answer was wrong.");
            return;
        }
        html.element(
                        "p class=\"note\"",
                        (isConnected() ? "Those with the most word errors" : "The most confident")
                                + ", worst first, with up to " + MOST_AUDIO_SECONDS + " s of each.")
                .table(3, "Recording", "Truth", "Answer", isConnected() ? "Word errors" : "Confidence", "Audio");
        for (Evaluation.Mistake mistake : evaluation.mistakes()) {
            html.row(
                            mistake.name(),
                            mistake.truth(),
                            Objects.requireNonNullElse(mistake.answer(), ThresholdFlags.NO_MATCH),
                            Text.decimal(mistake.severity(), isConnected() ? 0 : 3))
                    .raw("<td>" + player(corpus.apply(mistake)) + "</td>")
                    .endRow();
        }
        html.endTable();
    }

    private static String player(Utterance utterance) {
        try {
            if (!Recordings.isRepeatable(utterance)) {
                return "none";
            }
            Audio audio = Recordings.read(
                    utterance.withSegment(
                            utterance.start(), Math.min(utterance.end(), utterance.start() + MOST_AUDIO_SECONDS)),
                    _ -> {});
            byte[] wav = WavWriter.encode(audio.resampled(Math.clamp(audio.sampleRate(), 8000, HIGHEST_AUDIO_RATE)));
            return "<audio controls preload=\"metadata\" src=\"data:audio/wav;base64,"
                    + Base64.getEncoder().encodeToString(wav) + "\"></audio>";
        } catch (IOException featuresOrGone) {
            return "none";
        }
    }

    private void heatMap() {
        List<String> labels = evaluation.labels().stream()
                .sorted(Comparator.comparingLong(label -> -errorsAround(label)))
                .limit(MOST_MAP_LABELS)
                .sorted()
                .toList();
        html.element("h2", "Confusions")
                .element(
                        "p class=\"note\"",
                        "Rows are the truth and columns are answers. Blue is right and red is"
                                + " wrong; deeper is a larger share of the row."
                                + (labels.size() < evaluation.labels().size()
                                        ? " These are the " + labels.size() + " of "
                                                + evaluation.labels().size() + " with the most errors."
                                        : ""))
                .raw("<div class=\"scroll\"><table class=\"map\"><thead><tr><th></th>");
        labels.forEach(label -> html.raw("<th scope=\"col\">")
                .element(label.length() > 2 ? "span" : "bdi", label)
                .raw("</th>"));
        html.raw("</tr></thead><tbody>\n");
        for (String truth : labels) {
            html.raw("<tr>").element("th scope=\"row\"", truth);
            labels.forEach(answer -> cell(truth, answer));
            html.endRow();
        }
        html.endTable();
    }

    /** Those that it was, and those that it was taken for. */
    private long errorsAround(String label) {
        return evaluation.items(label) + evaluation.answers(label) - 2 * evaluation.count(label, label);
    }

    private void cell(String truth, String answer) {
        long count = evaluation.count(truth, answer);
        // The root lets a rare error show.
        double depth = count == 0 ? 0 : 0.1 + 0.55 * Math.sqrt((double) count / evaluation.items(truth));
        html.element(
                count == 0
                        ? "td"
                        : "td style=\"background:rgba(" + (truth.equals(answer) ? "40,110,220," : "225,60,30,")
                                + Text.decimal(depth, 2) + ")\" title=\"" + Html.text(truth + " as " + answer) + "\"",
                count == 0 ? "" : count);
    }

    private void labels() {
        html.element("h2", isConnected() ? "Words" : "Labels")
                .table(1, isConnected() ? "Word" : "Label", "Items", "Correct", "Recall", "95% interval", "Precision");
        for (String label : evaluation.labels()) {
            Evaluation.Tally tally = new Evaluation.Tally(
                    evaluation.items(label), evaluation.count(label, label), new WordErrors(0, 0, 0, 0));
            boolean occurs = tally.items() > 0;
            html.row(
                            label,
                            tally.items(),
                            tally.correct(),
                            occurs ? Text.percent(tally.accuracy()) : "",
                            occurs ? EvaluationReport.interval(tally) : "",
                            evaluation.answers(label) > 0 ? Text.percent(evaluation.precision(label)) : "")
                    .endRow();
        }
        html.endTable();
    }

    private void speakers() {
        html.element("h2", "Speakers");
        if (evaluation.speakers().isEmpty()) {
            html.element("p", "The data names no speakers.");
            return;
        }
        html.table(
                1, "Speaker", "Items", "Correct", "Accuracy", "95% interval", isConnected() ? "Word error rate" : "");
        evaluation
                .speakers()
                .forEach((speaker, tally) -> html.row(
                                speaker,
                                tally.items(),
                                tally.correct(),
                                Text.percent(tally.accuracy()),
                                EvaluationReport.interval(tally),
                                isConnected() ? Text.percent(tally.wordErrors().rate()) : "")
                        .endRow());
        html.endTable();
    }

    private void failures() {
        html.element("h2", "Failed items");
        if (evaluation.failed() == 0) {
            html.element("p", "None failed.");
            return;
        }
        if (evaluation.failed() > evaluation.failures().size()) {
            html.element(
                    "p class=\"note\"",
                    "The first " + evaluation.failures().size() + " of " + evaluation.failed() + ".");
        }
        html.table(2, "Recording", "Cause");
        evaluation
                .failures()
                .forEach(failure -> html.row(failure.name(), failure.reason()).endRow());
        html.endTable();
    }
}
