package org.cepstra.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.AtomicFile;
import org.cepstra.io.InputException;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Hypothesis;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Outcome;
import org.cepstra.recognizer.Recognition;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Threshold;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra recognize}. */
@Command(description = "Prints the label of each recording.")
final class RecognizeCommand implements Callable<Integer> {
    /** How rows are written. */
    enum Format {
        TSV,
        JSONL
    }

    /** Standard output shows a closed pipe or a full disk only when asked, and asking flushes it. */
    private static final int ROWS_BETWEEN_CHECKS = 128;

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL", description = Descriptions.MODEL)
    private Path modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = Descriptions.DATA)
    private List<Path> data;

    @Option(
            names = "--nbest",
            paramLabel = "N",
            description = "Rows for each recording, best first, with their confidence.")
    private @Nullable Integer nbest;

    @Option(names = "--format", paramLabel = "NAME", description = "tsv (the default) or jsonl.")
    private Format format = Format.TSV;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes here, not to standard output.")
    private @Nullable Path output;

    @Mixin
    private ThresholdFlags rejection;

    @Mixin
    private ComputeOptions compute;

    private Threshold threshold = Threshold.NONE;
    private int written;

    @Override
    public Integer call() throws IOException {
        threshold = rejection.threshold();
        if (nbest != null && nbest < 1) {
            throw new IllegalArgumentException("--nbest must be at least 1, not " + nbest);
        }
        Console console = new Console(command);
        Model model = Model.load(modelFile);
        List<Utterance> corpus = Corpus.read(data, console::warn);
        console.warnOfFeatureFiles(model.frontEnd(), corpus);
        Recognizer recognizer = new Recognizer(model, compute.backend(JobSize.ofScoring(model, corpus), console));
        if (output == null) {
            PrintWriter out = command.commandLine().getOut();
            write(recognizer, corpus, console, out);
            return console.status(corpus.size());
        }
        Path file = output;
        OutputFile.checkForResults(file, data);
        AtomicFile.write(file, stream -> {
            write(recognizer, corpus, console, new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            if (console.status(corpus.size()) == Main.NOTHING_DONE) {
                throw new InputException(file + ": not written, because no recording could be scored");
            }
        });
        return console.status(corpus.size());
    }

    private void write(Recognizer recognizer, List<Utterance> corpus, Console console, Writer out) throws IOException {
        try (Workers workers = compute.workers()) {
            if (format == Format.TSV) {
                out.write("path\tlabel\tscore" + (showsConfidence() ? "\tconfidence\n" : "\n"));
            }
            recognizer.recognize(corpus, threshold, workers, console, outcome -> {
                if (outcome instanceof Outcome.Recognized recognized) {
                    writeRows(recognized, console, out);
                }
            });
        } catch (UncheckedIOException unwritten) {
            throw Objects.requireNonNull(unwritten.getCause());
        }
        out.flush();
    }

    private void writeRows(Outcome.Recognized recognized, Console console, Writer out) {
        Recognition recognition = recognized.recognition();
        try {
            List<Hypothesis> ranked = nbest == null ? List.of(recognition.best()) : recognition.top(nbest);
            boolean matches = recognized.matches();
            for (Hypothesis hypothesis : matches ? ranked : ranked.subList(0, 1)) {
                out.write(row(recognized.utterance().name(), hypothesis, matches) + "\n");
            }
            if (out instanceof PrintWriter printer && ++written % ROWS_BETWEEN_CHECKS == 0 && printer.checkError()) {
                throw new InputException(Main.OUTPUT_LOST);
            }
            if (Console.TERMINAL && output == null) { // rows and progress may share a screen
                console.eraseProgress();
                out.flush();
            }
        } catch (IOException unwritten) {
            throw new UncheckedIOException(unwritten);
        }
    }

    private boolean showsConfidence() {
        return nbest != null || !threshold.equals(Threshold.NONE);
    }

    private String row(String path, Hypothesis hypothesis, boolean matches) {
        String label = matches ? hypothesis.label() : ThresholdFlags.NO_MATCH;
        if (format == Format.TSV) {
            return Text.oneLine(path) + "\t" + Text.oneLine(label) + "\t" + Text.decimal(hypothesis.score(), 4)
                    + (showsConfidence() ? "\t" + Text.decimal(hypothesis.confidence(), 4) : "");
        }
        JsonObject row = new JsonObject();
        row.addProperty("path", path);
        row.addProperty("label", label);
        row.addProperty(
                "score", Double.isFinite(hypothesis.score()) ? Math.rint(1e4 * hypothesis.score()) / 1e4 : null);
        row.addProperty("confidence", Math.rint(1e4 * hypothesis.confidence()) / 1e4);
        row.addProperty("match", matches);
        return row.toString();
    }
}
