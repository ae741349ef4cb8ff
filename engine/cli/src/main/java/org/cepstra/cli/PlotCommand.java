package org.cepstra.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Implements {@code cepstra plot}. */
@Command(description = "Draws a recording's waveform, endpoints, spectrogram and features.")
final class PlotCommand extends AudioCommand {
    private static final double SPECTROGRAM_RANGE_DECIBELS = 80;

    /** The most spectra that are computed. The picture has fewer pixels across than this. */
    private static final int MOST_SPECTRA = 2000;

    @Parameters(paramLabel = "AUDIO", description = "The recording to draw.")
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
            description = "Uses this model's front end, and also draws the best state path of the model's answer.")
    private @Nullable Path modelFile;

    @Mixin
    private FeatureFlags flags;

    @Override
    protected int run(Console console) throws IOException {
        if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new InputException(output + ": the picture is a PNG file, so its name must end in .png");
        }
        OutputFile.RESULTS.check(output, OutputFile.anyOf(Stream.concat(Stream.of(file), flags.files().stream())));
        Model model = null;
        if (modelFile != null) {
            flags.refuseWithModel();
            model = Model.load(modelFile);
        }
        FeatureOptions options = flags.options(FeatureOptions.named("mfcc"), console);
        Audio recording;
        try (InputStream stream = AudioFlags.open(file)) {
            recording = AudioReader.read(stream, audio.options(), warning -> console.warning(file + ": " + warning));
        } catch (IOException trouble) {
            throw Trouble.about(file, trouble);
        }
        FrontEnd frontEnd = model != null ? model.frontEnd() : options.at(recording.sampleRate());
        if (recording.sampleRate() < frontEnd.sampleRate()) {
            console.warning(file + ": upsampled from " + recording.sampleRate()
                    + " Hz, so it lacks the high frequencies of features at " + frontEnd.sampleRate() + " Hz");
        }
        Backend backend = compute.backend(frontEnd.flops() * frontEnd.frames(recording.samples().length), console);
        Figure figure;
        try {
            figure = draw(recording, frontEnd, model, backend);
        } catch (IllegalArgumentException unusable) {
            throw new InputException(file + ": " + unusable.getMessage());
        } catch (LinkageError | InternalError noGraphics) {
            throw new InputException(
                    "this Java cannot draw text; install fontconfig and a font, such as fonts-dejavu-core");
        }
        AtomicFile.write(output, figure::writePng);
        console.out().println("Wrote " + output + ".");
        return 0;
    }

    private Figure draw(Audio recording, FrontEnd frontEnd, @Nullable Model model, Backend backend) {
        Recognizer recognizer = model == null ? null : new Recognizer(model, backend);
        Batch features = recognizer == null
                ? new CorpusFeatures(frontEnd, backend).calibratedAlone(recording)
                : recognizer.features(recording);
        String answer =
                recognizer == null ? "" : recognizer.recognize(recording).best().label();
        int[] path = recognizer == null ? new int[0] : recognizer.path(recording, answer);
        String title = file.getFileName() + ", " + recording.sampleRate() + " Hz"
                + (model == null ? "" : ", recognised as " + answer);
        Figure figure = new Figure(title, recording.seconds(), path.length > 0 ? 4 : 3);

        List<Endpoints.Span> speech = Endpoints.find(recording);
        String shading = speech.isEmpty() ? "; no speech was found" : ", with speech shaded between its endpoints";
        figure.waveform("Waveform" + shading, recording, speech);
        spectrogram(figure, recording, backend);

        // Trimming and stretching move the frames in time, so each frame is drawn over the audio that it came from.
        boolean trimmed = frontEnd.flag("trim") && !speech.isEmpty();
        double start = trimmed ? (double) speech.getFirst().start() / recording.sampleRate() : 0;
        double end = trimmed ? (double) speech.getLast().end() / recording.sampleRate() : recording.seconds();
        double pace = frontEnd.number("duration") > 0 ? (end - start) / frontEnd.number("duration") : 1;
        double step = pace * frontEnd.frameShift() / frontEnd.sampleRate();
        Figure.Timing timing = new Figure.Timing(start + pace * frontEnd.time(0) - step / 2, step);
        figure.heatMap(
                "Features: " + frontEnd.name() + ", each value scaled by its own mean and deviation",
                new Figure.Axis("value number", -0.5, features.columns() - 0.5),
                new Figure.Axis("deviations", -3, 3),
                standardized(features),
                timing);
        if (path.length > 0) {
            figure.steps("Best state path of " + answer, path, timing);
        }
        return figure;
    }

    private static void spectrogram(Figure figure, Audio recording, Backend backend) {
        int rate = recording.sampleRate();
        int length = Math.min(recording.samples().length, rate / 40);
        int shift = Math.max(rate / 500, recording.samples().length / MOST_SPECTRA);
        int size = Math.max(512, Integer.highestOneBit(2 * length - 1));
        Batch bins = backend.powerSpectrum(Window.hamming(length), size)
                .apply(Batch.frames(recording.samples(), length, shift));
        float peak = Float.MIN_NORMAL;
        for (float power : bins.data()) {
            peak = Math.max(peak, power);
        }
        for (int i = 0; i < bins.data().length; i++) {
            bins.data()[i] = (float) (10 * Math.log10(bins.data()[i] / peak));
        }
        figure.heatMap(
                "Spectrogram",
                new Figure.Axis("frequency (Hz)", 0, rate / 2.0),
                new Figure.Axis("dB below peak", -SPECTROGRAM_RANGE_DECIBELS, 0),
                bins,
                new Figure.Timing((length - shift) / 2.0 / rate, (double) shift / rate));
    }

    /** Scales each column to zero mean and unit variance. */
    private static Batch standardized(Batch features) {
        Batch result = Batch.allocate(features.rows(), features.columns(), 1);
        for (int c = 0; c < features.columns(); c++) {
            int column = c;
            double[] track = IntStream.range(0, features.rows())
                    .mapToDouble(t -> features.get(t, column))
                    .toArray();
            double mean = DoubleStream.of(track).average().orElseThrow();
            double squares =
                    DoubleStream.of(track).map(x -> (x - mean) * (x - mean)).sum();
            double deviation = Math.sqrt(squares / track.length) + 1e-9;
            for (int t = 0; t < track.length; t++) {
                result.set(t, c, (float) ((track[t] - mean) / deviation));
            }
        }
        return result;
    }
}
