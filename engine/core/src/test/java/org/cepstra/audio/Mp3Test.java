package org.cepstra.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cepstra.audio.LossyFiles.joined;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.cepstra.io.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the decoding of MP3 with ffmpeg's decoding of the same file. */
class Mp3Test {
    /** The length of each frame at 128 kbit/s and 48 kHz. */
    private static final int FRAME_BYTES = 384;

    private LossyFiles files;

    @BeforeEach
    void writeSource(@TempDir Path folder) throws IOException {
        files = new LossyFiles(folder);
    }

    private byte[] lame(String options) throws IOException {
        return files.make("lame --quiet " + options + " source.wav out.mp3");
    }

    @ParameterizedTest
    @CsvSource({
        "48000, 2, -m j -b 128",
        "44100, 2, -m s -V 2",
        "32000, 1, -m m -b 320 -p",
        "24000, 2, -m j -b 8 -t",
        "22050, 1, -m m -V 6",
        "16000, 2, -m j --abr 48 --add-id3v2 --tt title",
        "11025, 2, -m s -b 32 -t",
        "8000, 1, -m m -V 4"
    })
    void samplesLengthAndSegmentsAreRight(int rate, int channels, String options) throws IOException {
        byte[] file = lame(options + " --resample " + rate / 1000.0);
        files.assertAgreesWithFfmpeg(file, channels);
        files.assertSegmentsMatch(file, rate);
    }

    @Test
    void theEncodersDelayAndPaddingAreRemoved() throws IOException {
        assertThat(files.read(lame("-b 128"), 1)).hasSize(LossyFiles.SOURCE_SAMPLES);
        byte[] byFfmpeg = files.make("ffmpeg -nostdin -i source.wav out2.mp3");
        assertThat(files.read(byFfmpeg, 1)).hasSize(LossyFiles.SOURCE_SAMPLES);
        files.assertAgreesWithFfmpeg(byFfmpeg, 2);
    }

    @Test
    void aVbriHeaderIsNoSound() throws IOException {
        byte[] plain = lame("-b 128 -t");
        ByteBuffer header = ByteBuffer.allocate(FRAME_BYTES).put(plain, 0, 4).position(36);
        header.put("VBRI".getBytes(ISO_8859_1)).putShort((short) 1).putInt(0);
        header.putInt(plain.length + FRAME_BYTES).putInt(plain.length / FRAME_BYTES);
        files.assertAgreesWithFfmpeg(joined(header.array(), plain), 2);
    }

    @ParameterizedTest
    @CsvSource({"-b 128", "-b 128 -t"})
    void tagsChangeNothing(String options) throws IOException {
        byte[] plain = lame(options);
        // The picture holds real frames, which must not be played.
        byte[] picture = joined(new byte[100_000], plain);
        byte[] id3 = ByteBuffer.allocate(10)
                .put("ID3\3\0\0".getBytes(ISO_8859_1))
                .putInt(Integer.expand(picture.length, 0x7F7F_7F7F))
                .array();
        byte[] id3v1 = Arrays.copyOf("TAGtitle".getBytes(ISO_8859_1), 128);
        byte[] item = "\5\0\0\0\0\0\0\0Title\0a name of some length".getBytes(ISO_8859_1);
        float[] expected = files.read(plain, 1);
        for (byte[] tagged : new byte[][] {
            joined(id3, picture, id3, picture, new byte[300], plain, id3v1),
            joined(plain, ape(picture, true), picture, ape(picture, false), id3v1),
            joined(plain, item, ape(item, false))
        }) {
            assertThat(files.read(tagged, 1)).isEqualTo(expected);
        }
        assertThat(files.warnings).isEmpty();
    }

    private static byte[] ape(byte[] items, boolean header) {
        ByteBuffer tag = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        tag.put("APETAGEX".getBytes(ISO_8859_1)).putInt(2000).putInt(items.length + 32);
        return tag.putInt(1).putInt(header ? 0xA000_0000 : 0x8000_0000).array();
    }

    @Test
    void joinedFilesAreReadToTheEndUnlessTheirFormatChanges() throws IOException {
        byte[] first = lame("-b 128");
        files.assertAgreesWithFfmpeg(joined(first, first), 2);
        byte[] slower = joined(first, lame("--resample 32"));
        assertThatThrownBy(() -> files.read(slower, 1)).hasMessageContaining("rate changes from 48000 to 32000 Hz");
        byte[] mono = joined(first, lame("-m m"));
        assertThatThrownBy(() -> files.read(mono, 1)).hasMessageContaining("channels changes from 2 to 1");
    }

    @Test
    void aCutIsReported() throws IOException {
        files.assertCutsAreReported(lame("-V 2"));
        byte[] plain = lame("-b 128 -t");
        files.assertCutsAreReported(plain);

        files.warnings.clear();
        float[] whole = files.read(plain, 1);
        float[] rest = files.read(Arrays.copyOfRange(plain, 10 * FRAME_BYTES - 100, plain.length), 1);
        assertThat(rest).hasSize(whole.length - 10 * 1152);
        LossyFiles.assertClose(
                Arrays.copyOfRange(rest, 4 * 1152, rest.length), Arrays.copyOfRange(whole, 14 * 1152, whole.length));
        assertThat(String.join("\n", files.warnings)).contains("first 100 bytes", "in the middle of an MP3 stream");
    }

    @Test
    void lostFramesAreAnError() throws IOException {
        byte[] file = lame("-b 128 -t");
        Arrays.fill(file, 21 * FRAME_BYTES, 23 * FRAME_BYTES, (byte) 0);
        assertThatThrownBy(() -> files.read(file, 1)).hasMessageContaining("damaged MP3 frame near 0.50 s");
    }

    /** MP3 has no checksum over its sound, so a changed byte may pass. It must never shift the later times. */
    @Test
    void damageGivesAnErrorAWarningOrTheRightLength() throws IOException {
        byte[] file = lame("-b 32 --resample 16 -t");
        int length = files.read(file, 1).length;
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            byte[] damaged = file.clone();
            for (int i = 0; i < 4; i++) {
                damaged[random.nextInt(file.length)] = (byte) random.nextInt();
            }
            files.warnings.clear();
            try {
                assertThat(files.read(damaged, 1).length == length || !files.warnings.isEmpty())
                        .isTrue();
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining("ffmpeg");
            }
        }
    }

    @Test
    void anMp3IsNotTakenForRawSamples() throws IOException {
        AudioOptions raw = AudioOptions.defaults().withRaw(new RawFormat(8000));
        assertThat(AudioReader.read(ByteBuffer.wrap(lame("-b 128")), raw, _ -> {})
                        .sampleRate())
                .isEqualTo(48_000);
        byte[] lookalike = Arrays.copyOf(new byte[] {-1, -5, (byte) 0x90, 0x64}, 4000);
        assertThat(AudioReader.read(ByteBuffer.wrap(lookalike), raw, _ -> {}).samples())
                .hasSize(2000);
    }
}
