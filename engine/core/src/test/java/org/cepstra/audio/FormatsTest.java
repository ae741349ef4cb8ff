package org.cepstra.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.testing.Signals;
import org.cepstra.testing.TestData;
import org.cepstra.testing.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the decoding of every container and encoding with sox's decoding of the same file. */
class FormatsTest {
    private static final AudioOptions PLAIN = AudioOptions.defaults();

    @TempDir
    static Path folder;

    private final List<String> warnings = new ArrayList<>();

    /**
     * Makes two similar channels, so that FLAC uses its stereo modes, and then silence, which gives constant frames.
     */
    @BeforeAll
    static void writeSource() throws IOException {
        Random random = new Random(1);
        ByteBuffer samples = ByteBuffer.allocate(8 * 120_000).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < 100_000; n++) {
            double tone = 0.5 * Math.sin(n * 0.05) + 0.1 * Math.sin(n * 0.31);
            double noise = n % 30_000 < 5000 ? 0.3 : 0.001;
            samples.putFloat((float) (tone + noise * random.nextDouble(-1, 1)));
            samples.putFloat((float) (tone * Math.cos(n * 4e-5) + noise * random.nextDouble(-1, 1)));
        }
        Files.write(folder.resolve("source.f32"), samples.array());
    }

    private static Path convert(String options, String name) throws IOException {
        Tools.run(folder, "sox -R -r 16000 -c 2 source.f32 " + options + " " + name);
        return folder.resolve(name);
    }

    private static float[] bySox(String input, int channel) throws IOException {
        FloatBuffer values = ByteBuffer.wrap(Tools.run(folder, "sox " + input + " -L -t f32 - remix " + channel))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] samples = new float[values.remaining()];
        values.get(samples);
        return samples;
    }

    /** The tolerance allows for rounding a 32-bit sample to a float. */
    private static void assertClose(Audio actual, float[] expected) {
        assertThat(actual.samples()).hasSize(expected.length);
        assertThat(IntStream.range(0, expected.length)
                        .mapToDouble(n -> Math.abs(actual.samples()[n] - expected[n]))
                        .max()
                        .orElseThrow())
                .isLessThan(1.2e-7);
    }

    private Audio read(byte[] file) throws IOException {
        return AudioReader.read(new ByteArrayInputStream(file), PLAIN, warnings::add);
    }

    @ParameterizedTest
    @CsvSource({
        "wav, -b 8",
        "wav, -b 16",
        "wav, -b 24",
        "wav, -b 32 -e signed",
        "wav, -b 32 -e float",
        "wav, -b 64 -e float",
        "wav, -e mu-law",
        "wav, -e a-law",
        "wav, -b 16 -B",
        "wav, -b 16 -c 6",
        "flac, -b 8",
        "flac, -b 16",
        "flac, -b 24",
        "flac, -b 16 -C 0",
        "flac, -b 16 -c 8",
        "aiff, -b 8",
        "aiff, -b 16",
        "aiff, -b 24",
        "aifc, -b 32 -e signed",
        "aifc, -b 32 -e float",
        "au, -e mu-law",
        "au, -e a-law",
        "au, -b 8 -e signed",
        "au, -b 16",
        "au, -b 24",
        "au, -b 64 -e float",
        "sph, -b 16",
        "sph, -b 16 -B",
        "sph, -e mu-law",
        "wav, -b 16 -r 4000",
        "aiff, -b 16 -r 44100"
    })
    void aFileIsKnownByItsContentsAndReadAsSoxReadsIt(String type, String options) throws IOException {
        Path file = convert(options + " -t " + type, "misnamed.txt");
        for (int channel = 1; channel <= 2; channel++) {
            assertClose(
                    AudioReader.read(file, PLAIN.withChannel(channel), warnings::add),
                    bySox("-t " + type + " misnamed.txt", channel));
        }
        Audio whole = AudioReader.read(file);
        assertThat(whole.sampleRate())
                .isEqualTo(options.contains("-r ") ? Integer.parseInt(options.replaceFirst(".*-r ", "")) : 16_000);
        // When it is written to a pipe, the header cannot state the length.
        byte[] piped =
                Tools.run(folder, "sox -R -r 16000 -c 2 --ignore-length source.f32 " + options + " -t " + type + " -");
        assertThat(read(piped).samples()).isEqualTo(whole.samples());
        assertThat(warnings).isEmpty();
        assertThat(Corpus.read(file))
                .singleElement()
                .matches(utterance -> utterance.file().equals(file));
    }

    @ParameterizedTest
    @CsvSource({
        "16, -8",
        "16, --lax -l 32 -b 1000 -r 8",
        "16, -l 0 -b 192 --no-mid-side",
        "24, -b 16",
        "32, -5",
        "32, --lax -b 65535"
    })
    void flacGivesBackWhatWentIn(int bits, String options) throws IOException {
        Path wav = convert("-e signed -b " + bits, "in.wav");
        Tools.run(folder, "flac -f " + options + " in.wav");
        assertThat(AudioReader.read(folder.resolve("in.flac")).samples())
                .isEqualTo(AudioReader.read(wav).samples());
    }

    @ParameterizedTest
    @EnumSource(RawFormat.Sample.class)
    void rawSamples(RawFormat.Sample sample) throws IOException {
        String name = sample.name().toLowerCase(Locale.ROOT);
        String type = (name.endsWith("be") ? "-B" : "-L") + " -t "
                + name.replaceFirst("[lb]e$", "").replace("mulaw", "ul").replace("alaw", "al");
        Path file = convert(type, "raw");
        AudioOptions options = PLAIN.withRaw(new RawFormat(16_000, sample, 2)).withChannel(2);
        assertClose(AudioReader.read(file, options, warnings::add), bySox("-r 16000 -c 2 " + type + " raw", 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "flac", "sph"})
    void aSegmentIsThatPartOfTheWhole(String type) throws IOException {
        Path file = convert("-b 16", "long." + type);
        float[] whole = AudioReader.read(file).samples();
        for (int start = 0; start < 119_000; start += 7919) {
            Utterance segment = Utterance.of(file).withSegment(start / 16_000.0, (start + 1000) / 16_000.0);
            assertThat(Recordings.read(segment, warnings::add).samples())
                    .isEqualTo(Arrays.copyOfRange(whole, start, start + 1000));
        }
        assertThat(warnings).isEmpty();
        assertThat(Recordings.read(Utterance.of(file).withSegment(7, 9), warnings::add)
                        .samples())
                .hasSize(8000);
        assertThat(warnings).singleElement().asString().contains("past the end");
        assertThatThrownBy(() -> Recordings.read(Utterance.of(file).withSegment(8, 9), warnings::add))
                .hasMessageContaining("after the end");
    }

    @Test
    void damagedFlacIsNeverTakenForSound() throws IOException {
        byte[] file = Files.readAllBytes(convert("-b 16", "sound.flac"));
        float[] whole = read(file).samples();
        float[] part = read(Arrays.copyOf(file, file.length / 2)).samples();
        assertThat(part).isNotEmpty().isEqualTo(Arrays.copyOf(whole, part.length));
        assertThat(warnings).singleElement().asString().contains("cut off");
        byte[] unsized = Arrays.copyOf(file, file.length / 2);
        ByteBuffer.wrap(unsized).putInt(22, 0);
        assertThat(read(unsized).samples()).isEqualTo(part);
        assertThat(warnings).hasSize(2);
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            byte[] damaged = file.clone();
            damaged[random.nextInt(1000, file.length / 2)] ^= 4;
            assertThatThrownBy(() -> read(damaged)).hasMessageContaining("damaged FLAC frame");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fffd9064000000000000000000|MP2|ffmpeg",
                "fffb0064000000000000000000|free-format MP3|ffmpeg",
                "494433030000000000020000fff15080|AAC|ffmpeg",
                "00000020667479704d344120|M4A|ffmpeg",
                "616a6b6702fbb17009|shorten|ffmpeg"
            })
    void whatIsNotDecodedIsNamedWithItsRemedy(String start, String format, String tool) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(start))).hasMessageContainingAll("is " + format, tool);
    }

    @Test
    void shortenInSphereAndChannelsThatAreNotThere() {
        String header = "NIST_1A\n   1024\nsample_coding -s26 pcm,embedded-shorten-v2.00\nend_head\n";
        assertThatThrownBy(() -> read(Arrays.copyOf(header.getBytes(StandardCharsets.US_ASCII), 2000)))
                .hasMessageContainingAll("shorten", "sph2pipe");
        ByteBuffer mono = ByteBuffer.wrap(WavWriter.encode(Signals.noise(100)));
        assertThatThrownBy(() -> AudioReader.read(mono, PLAIN.withChannel(2), warnings::add))
                .hasMessageContaining("no channel 2");
    }

    @Test
    void aStatedLengthBeyondTheLimitIsRefusedAtOnce() {
        byte[] file = WavWriter.encode(new Audio(new float[10], 1000));
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(40, 0x7000_0000);
        assertThatThrownBy(() -> read(file)).hasMessageContaining("longer than 100 hours");
    }

    @ParameterizedTest
    @CsvSource({"384000, 4000", "44100, 16000", "4000, 16000", "8000, 8001"})
    void aStreamIsResampledAsTheWholeIs(int from, int to) throws IOException {
        byte[] file = WavWriter.encode(new Audio(Signals.noise(30_011).samples(), from));
        float[] whole = read(file).resampled(to).samples();
        AudioStream stream = AudioStream.open(new ByteArrayInputStream(file), PLAIN, warnings::add)
                .resampled(to);
        FloatBuffer pieces = FloatBuffer.allocate(whole.length);
        float[] chunk = new float[777];
        for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
            pieces.put(chunk, 0, count);
        }
        assertThat(pieces.array()).isEqualTo(whole);
    }

    @Test
    void filesOfOtherToolkits() throws IOException {
        Path forms = TestData.file("audio-forms");
        float[] wav = AudioReader.read(forms.resolve("pocketsphinx/chan3.wav")).samples();
        AudioOptions first = PLAIN.withChannel(1).withRaw(new RawFormat(11_025));
        for (String other : List.of("sph", "raw", "2chan.wav")) {
            assertThat(AudioReader.read(forms.resolve("pocketsphinx/chan3." + other), first, warnings::add)
                            .samples())
                    .isEqualTo(wav);
        }
        for (String name : List.of("2412-153948-0000.flac", "stereo.sph")) {
            Path file = Files.copy(forms.resolve("lhotse/" + name), folder.resolve(name));
            assertThat(AudioReader.read(file, first, warnings::add).samples()).isEqualTo(bySox(name, 1));
        }
    }
}
