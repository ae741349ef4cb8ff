package org.cepstra.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.corpus.reading.CorpusFeatures;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.cepstra.io.files.Trouble;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Window;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.signal.Endpoints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra plot}. */
@Command(description = "Draws a recording's waveform, endpoints, spectrogram and features.")
final class PlotCommand implements Callable<Integer> {
    private static final double SPECTROGRAM_RANGE_DECIBELS = 80;

    /** More than a picture has pixels across. */
    private static final int MOST_SPECTRA = 2000;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "AUDIO", description = "A recording; - for standard input.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.png",
            description = "The picture to write.")
    private Path output;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "Uses its front end, and adds the best state path of its answer.")
    private @Nullable Path modelFile;

    @Mixin
    private FeatureFlags flags;

    @Mixin
    private AudioFlags reading;

    @Mixin
    private ComputeOptions compute;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new InputException(output + ": the picture is a PNG; end its name in .png");
        }
        OutputFile.checkForResults(output, List.of(file));
        Model model = null;
        if (modelFile != null) {
            flags.refuseWithModel();
            model = Model.load(modelFile);
        }
        FeatureOptions options = flags.options(FeatureOptions.named("mfcc"), console);
        Audio audio;
        try (InputStream stream = AudioFlags.open(file)) {
            audio = AudioReader.read(stream, reading.options(), warning -> console.warning(file + ": " + warning));
        } catch (IOException trouble) {
            throw Trouble.about(file, trouble);
        }
        FrontEnd frontEnd = model != null ? model.frontEnd() : options.at(audio.sampleRate());
        if (audio.sampleRate() < frontEnd.sampleRate()) {
            console.warning(file + ": upsampled from " + audio.sampleRate()
                    + " Hz, so it lacks the high frequencies of features at " + frontEnd.sampleRate() + " Hz");
        }
        Backend backend = compute.backend(frontEnd.flops() * frontEnd.frames(audio.samples().length), console);
        Figure figure;
        try {
            figure = draw(audio, frontEnd, model, backend);
        } catch (IllegalArgumentException unusable) {
            throw new InputException(file + ": " + unusable.getMessage());
        } catch (LinkageError | InternalError noGraphics) {
            throw new InputException(
                    "this Java cannot draw text; install fontconfig and a font, such as fonts-dejavu-core");
        }
        AtomicFile.write(output, figure::writePng);
        command.commandLine().getOut().println("Wrote " + output + ".");
        return 0;
    }

    private Figure draw(Audio audio, FrontEnd frontEnd, @Nullable Model model, Backend backend) {
        Recognizer recognizer = model == null ? null : new Recognizer(model, backend);
        Batch features = recognizer == null
                ? new CorpusFeatures(frontEnd, backend).calibratedAlone(audio)
                : recognizer.features(audio);
        String answer =
                recognizer == null ? "" : recognizer.recognize(audio).best().label();
        int[] path = recognizer == null ? new int[0] : recognizer.path(audio, answer);
        Figure figure = new Figure(
                String.valueOf(file.getFileName()) + ", " + audio.sampleRate() + " Hz"
                        + (model == null ? "" : ", recognised as " + answer),
                audio.seconds(),
                path.length > 0 ? 4 : 3);

        List<Endpoints.Span> speech = Endpoints.find(audio);
        figure.waveform(
                speech.isEmpty()
                        ? "Waveform; no speech was found"
                        : "Waveform, with speech shaded between its endpoints",
                audio,
                speech);
        spectrogram(figure, audio, backend);

        // Trimming and stretching move the frames, so they are laid over the part that they came from.
        boolean trimmed = frontEnd.flag("trim") && !speech.isEmpty();
        double start = trimmed ? (double) speech.getFirst().start() / audio.sampleRate() : 0;
        double end = trimmed ? (double) speech.getLast().end() / audio.sampleRate() : audio.seconds();
        double pace = frontEnd.number("duration") > 0 ? (end - start) / frontEnd.number("duration") : 1;
        double step = pace * frontEnd.frameShift() / frontEnd.sampleRate();
        double first = start + pace * frontEnd.time(0) - step / 2;
        figure.heatMap(
                "Features: " + frontEnd.name() + ", each value scaled by its own mean and deviation",
                new Figure.Axis("value number", -0.5, features.columns() - 0.5),
                new Figure.Axis("deviations", -3, 3),
                standardized(features),
                first,
                step);
        if (path.length > 0) {
            figure.steps("Best state path of " + answer, path, first, step);
        }
        return figure;
    }

    private static void spectrogram(Figure figure, Audio audio, Backend backend) {
        int length = Math.min(audio.samples().length, audio.sampleRate() / 40);
        int shift = Math.max(audio.sampleRate() / 500, audio.samples().length / MOST_SPECTRA);
        int size = Math.max(512, Integer.highestOneBit(2 * length - 1));
        Batch bins =
                backend.powerSpectrum(Window.hamming(length), size).apply(Batch.frames(audio.samples(), length, shift));
        float peak = Float.MIN_NORMAL;
        for (float power : bins.data()) {
            peak = Math.max(peak, power);
        }
        for (int i = 0; i < bins.data().length; i++) {
            bins.data()[i] = (float) (10 * Math.log10(bins.data()[i] / peak));
        }
        figure.heatMap(
                "Spectrogram",
                new Figure.Axis("frequency (Hz)", 0, audio.sampleRate() / 2.0),
                new Figure.Axis("dB below peak", -SPECTROGRAM_RANGE_DECIBELS, 0),
                bins,
                (length - shift) / 2.0 / audio.sampleRate(),
                (double) shift / audio.sampleRate());
    }

    private static Batch standardized(Batch features) {
        Batch result = Batch.allocate(features.rows(), features.columns(), 1);
        for (int c = 0; c < features.columns(); c++) {
            int column = c;
            double[] track = IntStream.range(0, features.rows())
                    .mapToDouble(t -> features.get(t, column))
                    .toArray();
            double mean = DoubleStream.of(track).average().orElseThrow();
            double deviation = Math.sqrt(DoubleStream.of(track)
                            .map(x -> (x - mean) * (x - mean))
                            .average()
                            .orElseThrow())
                    + 1e-9;
            for (int t = 0; t < track.length; t++) {
                result.set(t, c, (float) ((track[t] - mean) / deviation));
            }
        }
        return result;
    }
}
