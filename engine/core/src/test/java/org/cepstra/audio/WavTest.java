package org.cepstra.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cepstra.io.InputException;
import org.cepstra.testing.Signals;
import org.cepstra.testing.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavTest {
    private static final float[] SAMPLES = {0, 0.5f, -0.25f, -1, 0.125f};
    private static final byte[] PLAIN = WavWriter.encode(new Audio(SAMPLES, 8000));

    private final List<String> warnings = new ArrayList<>();

    private Audio read(byte[] file) throws IOException {
        return AudioReader.read(new ByteArrayInputStream(file), AudioOptions.defaults(), warnings::add);
    }

    private static ByteBuffer editable(byte[] file) {
        return ByteBuffer.wrap(file.clone()).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Makes a file with two channels whose mean is the given samples. Chunks of odd size surround the data. */
    private static byte[] wav(int code, int bytes, boolean extensible, ByteOrder order) {
        ByteBuffer wav = ByteBuffer.allocate(400).order(order);
        wav.put(ascii(order == ByteOrder.BIG_ENDIAN ? "RIFX" : "RIFF"))
                .putInt(0)
                .put(ascii("WAVE"));
        wav.put(ascii("LIST")).putInt(3).put(new byte[4]);
        wav.put(ascii("fmt ")).putInt(extensible ? 40 : 16).putShort((short) (extensible ? 0xFFFE : code));
        wav.putShort((short) 2)
                .putInt(8000)
                .putInt(16_000 * bytes)
                .putShort((short) (2 * bytes))
                .putShort((short) (8 * bytes));
        if (extensible) {
            wav.putShort((short) 22)
                    .putShort((short) (8 * bytes))
                    .putInt(3)
                    .putShort((short) code)
                    .put(new byte[14]);
        }
        wav.put(ascii("data")).putInt(2 * SAMPLES.length * bytes);
        for (int i = 0; i < 2 * SAMPLES.length; i++) {
            double value = SAMPLES[i / 2] + (i / 2 == 1 ? i % 2 * 0.5 - 0.25 : 0);
            long bits = code == 3
                    ? bytes == 4 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value)
                    : (long) Math.scalb(value, 8 * bytes - 1) + (bytes == 1 ? 128 : 0);
            for (int b = 0; b < bytes; b++) {
                wav.put((byte) (bits >> 8 * (order == ByteOrder.BIG_ENDIAN ? bytes - 1 - b : b)));
            }
        }
        wav.put(ascii("id3 ")).putInt(5).put(ascii("title"));
        return Arrays.copyOf(wav.array(), wav.position());
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "1, 3", "1, 4", "3, 4", "3, 8"})
    void everyFormGivesTheSameSamples(int code, int bytes) throws IOException {
        assertThat(read(wav(code, bytes, false, ByteOrder.LITTLE_ENDIAN)).samples())
                .isEqualTo(SAMPLES);
        assertThat(read(wav(code, bytes, true, ByteOrder.LITTLE_ENDIAN)).samples())
                .isEqualTo(SAMPLES);
        assertThat(read(wav(code, bytes, false, ByteOrder.BIG_ENDIAN)).samples())
                .isEqualTo(SAMPLES);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "7, 0xFF, 0",
        "7, 0x80, 32124",
        "7, 0x00, -32124",
        "7, 0xEF, 132",
        "6, 0xD5, 8",
        "6, 0xAA, 32256",
        "6, 0x2A, -32256"
    })
    void g711(short format, int code, int linear) throws IOException {
        ByteBuffer file = editable(PLAIN)
                .putShort(20, format)
                .putShort(32, (short) 1)
                .putShort(34, (short) 8)
                .put(44, (byte) code);
        assertThat(read(file.array()).samples()[0] * 32_768).isEqualTo(linear);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0x7FFFF000, 0x7FFFEFFF, 0x7FFFFFFF, 0xFFFFFFFF})
    void aPipedFileIsReadToItsEnd(int statedSize) throws IOException {
        Audio audio = Signals.noise(50_001);
        float[] samples = read(editable(WavWriter.encode(audio))
                        .putInt(40, statedSize)
                        .array())
                .samples();
        assertThat(samples).containsExactly(audio.samples(), within(0x1p-15f));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aTagAfterNoSamplesIsNoSound() throws IOException {
        assertThat(read(editable(PLAIN).putInt(40, 0).put(44, ascii("id3 ")).array())
                        .samples())
                .isEmpty();
    }

    @Test
    void aCutOffFileGivesWhatIsWhole() throws IOException {
        assertThat(read(Arrays.copyOf(PLAIN, 44 + 7)).samples()).containsExactly(0, 0.5f, -0.25f);
        assertThat(warnings).containsExactly("cut off after 3 of its 5 samples");
    }

    @Test
    void eachFaultHasItsCause() {
        refused(new byte[0], "empty");
        refused(ascii("path\tlabel\tspeaker\n"), "not a WAV, FLAC");
        for (int length = 4; length < 44; length++) {
            refused(Arrays.copyOf(PLAIN, length), "cut off");
        }
        refused(editable(PLAIN).putShort(20, (short) 0x55).array(), "compressed");
        refused(editable(PLAIN).putShort(22, (short) 0).array(), "0 channels");
        refused(editable(PLAIN).putInt(24, 0).array(), "0 Hz");
        byte[] floats = wav(3, 4, false, ByteOrder.LITTLE_ENDIAN);
        refused(editable(floats).putFloat(56 + 16, Float.NaN).array(), "sample 2 is NaN");
        refused(editable(floats).putFloat(56, Float.NEGATIVE_INFINITY).array(), "sample 0 is -Infinity");
    }

    private void refused(byte[] file, String cause) {
        assertThatThrownBy(() -> read(file)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void readsWhatOtherProgramsWrite() throws IOException {
        assertThat(scipy("44100Hz-be-1ch-4bytes")).hasSize(4410).isEqualTo(scipy("44100Hz-le-1ch-4bytes"));
        assertThat(scipy("44100Hz-le-1ch-4bytes-rf64")).isEqualTo(scipy("44100Hz-le-1ch-4bytes"));
        assertThat(scipy("44100Hz-2ch-32bit-float-be"))
                .containsExactly(scipy("44100Hz-2ch-32bit-float-le"), within(1e-6f));
        assertThat(scipy("8000Hz-le-3ch-5S-24bit-rf64")).hasSize(5).isEqualTo(scipy("8000Hz-be-3ch-5S-24bit"));
        assertThat(scipy("48000Hz-2ch-64bit-float-le-wavex")).hasSize(480);
        assertThat(scipy("8000Hz-le-4ch-9S-12bit")).hasSize(9);
        assertThat(warnings).isEmpty();
    }

    private float[] scipy(String name) throws IOException {
        return AudioReader.read(
                        TestData.file("audio-forms/scipy/test-" + name + ".wav"),
                        AudioOptions.defaults(),
                        warnings::add)
                .samples();
    }
}
