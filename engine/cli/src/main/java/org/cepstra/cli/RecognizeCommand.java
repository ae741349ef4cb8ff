package org.cepstra.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.cepstra.audio.AudioStream;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.cepstra.io.files.Trouble;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Outcome;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.SpeechStream;
import org.cepstra.recognizer.Threshold;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra recognize}. */
@Command(description = "Prints the label or the words of each recording.")
final class RecognizeCommand implements Callable<Integer> {
    /** A stream's backend is chosen as if it lasted this long. */
    private static final double STREAM_SECONDS = 60;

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

    @Option(names = "--format", paramLabel = "NAME", description = "tsv (the default), csv or jsonl.")
    private ResultRows.@Nullable Format format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes here, not to standard output.")
    private @Nullable Path output;

    @Option(names = "--resume", description = "Finishes the FILE of a run that was broken off, if there was one.")
    private boolean resume;

    @Option(
            names = "--stream",
            description = "Answers as each word of one live or long recording ends, with its times.")
    private boolean stream;

    @Option(
            names = "--pause",
            paramLabel = "SECONDS",
            description = "The quiet that ends speech in a stream. Default: 0.2, or 0.5 for phone-hmm.")
    private @Nullable Double pause;

    @Mixin
    private ThresholdFlags rejection;

    @Mixin
    private DecodingFlags decoding;

    @Mixin
    private AudioFlags audio;

    @Mixin
    private ComputeOptions compute;

    private interface Sink {
        void accept(Outcome outcome) throws IOException;
    }

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        checkOptions();
        Model model = decoding.load(modelFile, console);
        Threshold threshold = rejection.threshold(model, nbest);
        ResultRows rows = new ResultRows(format(), nbest, nbest != null || !threshold.equals(Threshold.NONE));
        if (stream) {
            return listen(model, rows, threshold, console);
        }
        List<Utterance> corpus = audio.read(data, console);
        console.warnOfFeatureFiles(model.frontEnd(), corpus);
        Recognizer recognizer = new Recognizer(model, compute.backend(JobSize.ofScoring(model, corpus), console));
        Path file = output;
        if (file != null) {
            OutputFile.checkForResults(file, OutputFile.inputs(file, corpus, data, decoding.files()));
        }
        if (file != null && !AtomicFile.isStream(file)) {
            toFile(file, recognizer, corpus, rows, threshold, console);
        } else {
            Output.write(file, command, console, out -> {
                out.write(rows.header(false));
                score(recognizer, corpus, 0, threshold, console, outcome -> out.write(text(outcome, rows)));
            });
        }
        return console.status(corpus.size());
    }

    private void checkOptions() {
        if (resume && (output == null || AtomicFile.isStream(output) || stream)) {
            throw new IllegalArgumentException("--resume needs -o with a regular file, and no --stream");
        }
        if (stream && (data.size() > 1 || output != null)) {
            throw new IllegalArgumentException(
                    "--stream takes one recording, such as -, and prints to standard output");
        }
        if (pause != null && !(stream && pause >= 0.05 && pause <= 20)) {
            throw new IllegalArgumentException("--pause goes with --stream, and is from 0.05 to 20 seconds");
        }
    }

    /** That of the output's name, unless one is asked for. */
    private ResultRows.Format format() {
        String name = String.valueOf(output).toLowerCase(Locale.ROOT);
        return format != null
                ? format
                : name.endsWith(".csv")
                        ? ResultRows.Format.CSV
                        : name.endsWith(".jsonl") ? ResultRows.Format.JSONL : ResultRows.Format.TSV;
    }

    private static String text(Outcome outcome, ResultRows rows) {
        return outcome instanceof Outcome.Recognized recognized
                ? rows.rows(recognized.utterance().name(), recognized.recognition(), recognized.matches())
                : "";
    }

    private void toFile(
            Path file,
            Recognizer recognizer,
            List<Utterance> corpus,
            ResultRows rows,
            Threshold threshold,
            Console console)
            throws IOException {
        String fingerprint = Fingerprint.of(
                recognizer.model(),
                corpus,
                recognizer.backend().name(),
                rows.header(false),
                String.valueOf(nbest),
                threshold.leastConfidence(),
                threshold.leastScore(),
                audio.options());
        try (ResumableFile results = new ResumableFile(file)) {
            int first = 0;
            if (resume) {
                first = results.resume(
                        fingerprint, rows.header(false), (item, reason) -> console.failed(corpus.get(item), reason));
            } else {
                results.begin(fingerprint, rows.header(false));
            }
            if (first > 0) {
                console.say("resuming after " + first + " of " + Text.count(corpus.size(), "recording"));
            }
            score(recognizer, corpus, first, threshold, console, outcome -> {
                if (outcome instanceof Outcome.Failed failed) {
                    results.addFailure(failed.reason());
                } else {
                    results.add(text(outcome, rows));
                }
            });
            if (console.status(corpus.size()) == Main.NOTHING_DONE) {
                results.abandon();
                throw new InputException("not written, because no recording could be scored");
            }
            results.finish();
        } catch (IOException trouble) {
            throw Trouble.about(file, trouble);
        }
    }

    private void score(
            Recognizer recognizer, List<Utterance> corpus, int first, Threshold threshold, Console console, Sink sink)
            throws IOException {
        try (Workers workers = compute.workers()) {
            recognizer.recognize(
                    corpus,
                    first,
                    threshold,
                    workers,
                    console,
                    outcome -> Output.unchecked(() -> sink.accept(outcome)));
        } catch (UncheckedIOException unwritten) {
            throw Objects.requireNonNull(unwritten.getCause());
        }
    }

    private int listen(Model model, ResultRows rows, Threshold threshold, Console console) throws IOException {
        Recognizer recognizer =
                new Recognizer(model, compute.backend(model.flopsPerSecond() * STREAM_SECONDS, console));
        Path source = data.getFirst();
        PrintWriter out = command.commandLine().getOut();
        SpeechStream.Events events = heard -> Output.unchecked(() -> Output.printNow(
                out, rows.rows(source.toString(), heard.recognition(), heard.matches(), heard.start(), heard.end())));
        try (InputStream bytes = AudioFlags.open(source)) {
            AudioStream samples =
                    AudioStream.open(bytes, audio.options(), warning -> console.warning(source + ": " + warning));
            SpeechStream speech = pause == null
                    ? new SpeechStream(recognizer, samples.sampleRate(), threshold, events)
                    : new SpeechStream(
                            recognizer,
                            samples.sampleRate(),
                            Duration.ofMillis(Math.round(1000 * pause)),
                            threshold,
                            events);
            Output.unchecked(() -> Output.printNow(out, rows.header(true)));
            float[] chunk = new float[4096];
            for (int count = samples.read(chunk); count >= 0; count = samples.read(chunk)) {
                speech.accept(chunk, 0, count);
            }
            speech.finish();
            return 0;
        } catch (IOException trouble) {
            throw Trouble.about(source, trouble);
        }
    }
}
