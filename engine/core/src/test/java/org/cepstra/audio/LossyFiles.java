package org.cepstra.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.io.InputException;
import org.cepstra.testing.Tools;

/** Makes and reads the files for the tests of MP3 and Ogg Vorbis. */
final class LossyFiles {
    /** The length of {@code source.wav}, which has two channels at 48 kHz. */
    static final int SOURCE_SAMPLES = 72_011;

    /** This is a third of a step of 16-bit samples. */
    static final double TOLERANCE = 1e-5;

    final List<String> warnings = new ArrayList<>();

    private final Path folder;

    /** Writes tones with bursts of noise. The bursts make an encoder switch between long and short windows. */
    LossyFiles(Path folder) throws IOException {
        this.folder = folder;
        Random random = new Random(1);
        ByteBuffer samples = ByteBuffer.allocate(8 * SOURCE_SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < SOURCE_SAMPLES; n++) {
            double tone = 0.3 * Math.sin(n * 0.02 + n * 2e-7 * n) + 0.1 * Math.sin(n * 0.31);
            double noise = n % 15_000 > 14_000 ? 0.4 : 0.002;
            samples.putFloat((float) (tone + noise * random.nextDouble(-1, 1)));
            samples.putFloat((float) (tone * Math.cos(n * 4e-5) + noise * random.nextDouble(-1, 1)));
        }
        Files.write(folder.resolve("source.f32"), samples.array());
        Tools.run(folder, "sox -R -r 48000 -c 2 source.f32 -b 16 source.wav");
    }

    /** Runs a command whose last word is the file that it writes, and returns that file's bytes. */
    byte[] make(String command) throws IOException {
        Tools.run(folder, command);
        return Files.readAllBytes(folder.resolve(command.substring(command.lastIndexOf(' ') + 1)));
    }

    float[] read(byte[] file, int channel) throws IOException {
        AudioOptions options = AudioOptions.defaults().withChannel(channel);
        return AudioReader.read(new ByteArrayInputStream(file), options, warnings::add)
                .samples();
    }

    /** Checks that each channel has the samples and the length that ffmpeg finds, and that nothing was warned of. */
    void assertAgreesWithFfmpeg(byte[] file, int channels) throws IOException {
        Files.write(folder.resolve("compared"), file);
        FloatBuffer expected = ByteBuffer.wrap(Tools.run(folder, "ffmpeg -nostdin -i compared -f f32le -"))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        for (int channel = 0; channel < channels; channel++) {
            float[] wanted = new float[expected.limit() / channels];
            for (int n = 0; n < wanted.length; n++) {
                wanted[n] = expected.get(n * channels + channel);
            }
            assertClose(read(file, channel + 1), wanted);
        }
        assertThat(warnings).isEmpty();
    }

    static void assertClose(float[] actual, float[] expected) {
        assertThat(actual.length).as("length").isPositive().isEqualTo(expected.length);
        double largest = 0;
        for (int n = 0; n < actual.length; n++) {
            largest = Math.max(largest, Math.abs(actual[n] - expected[n]));
        }
        assertThat(largest).isLessThan(TOLERANCE);
    }

    /** Checks that segments which begin all over a file are the same as those parts of the whole. */
    void assertSegmentsMatch(byte[] file, int rate) throws IOException {
        float[] whole = read(file, 1);
        Utterance recording = Utterance.of("x", ByteBuffer.wrap(file))
                .withAudioOptions(AudioOptions.defaults().withChannel(1));
        for (int from = 0; from < whole.length; from += 1 + whole.length / 23) {
            int to = Math.min(whole.length, from + 1500);
            Utterance segment = recording.withSegment((double) from / rate, (double) to / rate);
            assertClose(Recordings.read(segment, warnings::add).samples(), Arrays.copyOfRange(whole, from, to));
        }
        assertThat(warnings).isEmpty();
    }

    /** Checks that a file which is cut anywhere gives the start of its samples with a warning, or a clear error. */
    void assertCutsAreReported(byte[] file) throws IOException {
        float[] whole = read(file, 1);
        for (int length = 5; length < file.length; length += 1 + file.length / 29) {
            warnings.clear();
            try {
                float[] start = read(Arrays.copyOf(file, length), 1);
                assertThat(start).isEqualTo(Arrays.copyOf(whole, start.length));
                assertThat(warnings).singleElement().asString().startsWith("cut off after " + start.length);
            } catch (InputException inHeader) {
                assertThat(inHeader).hasMessageStartingWith("cut off before");
            }
        }
    }

    static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
