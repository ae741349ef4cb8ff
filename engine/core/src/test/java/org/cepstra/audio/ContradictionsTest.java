package org.cepstra.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cepstra.io.InputException;
import org.cepstra.testing.Signals;
import org.cepstra.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file whose header contradicts itself, or its samples, is read rightly or refused. */
class ContradictionsTest {
    private static final int LENGTH = 8192;
    private static final byte[] PLAIN =
            WavWriter.encode(new Audio(Signals.noise(LENGTH).samples(), 8000));

    private final List<String> warnings = new ArrayList<>();
    private float[] samples;

    @TempDir
    Path folder;

    @BeforeEach
    void readPlainFile() throws IOException {
        samples = read(PLAIN);
    }

    private float[] read(byte[] file) throws IOException {
        return AudioReader.read(ByteBuffer.wrap(file), AudioOptions.defaults(), warnings::add)
                .samples();
    }

    private void refused(byte[] file, String cause) {
        assertThatThrownBy(() -> read(file)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    private static ByteBuffer plain() {
        return ByteBuffer.wrap(PLAIN.clone()).order(ByteOrder.LITTLE_ENDIAN);
    }

    private byte[] converted(String options, String name) throws IOException {
        Files.write(folder.resolve("plain.wav"), PLAIN);
        Tools.run(folder, "sox -R plain.wav " + options + " " + name);
        return Files.readAllBytes(folder.resolve(name));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 16000, block alignment of 4",
        "1, 16000, block alignment of 1",
        "0, 16000, block alignment of 0",
        "4, 32000, block alignment of 4",
        "2, 32000, byte rate of 32000"
    })
    void aWrongAlignmentOrByteRateIsPassedOver(short alignment, int byteRate, String warning) throws IOException {
        assertThat(read(plain().putShort(32, alignment).putInt(28, byteRate).array()))
                .isEqualTo(samples);
        assertThat(warnings).singleElement().asString().contains(warning, "1 channel of 16 bits at 8000 Hz");
    }

    @Test
    void channelsOrBitsThatTheOtherFieldsDenyAreRefused() {
        refused(plain().putShort(22, (short) 2).array(), "2 channels of 16 bits in 2 bytes");
        refused(plain().putShort(34, (short) 24).array(), "24 bits in 2 bytes");
        refused(plain().putShort(34, (short) 8).array(), "8 bits in 2 bytes");
    }

    /** Stores the samples as 24 bits in 4 bytes, after some silence. */
    private byte[] padded(boolean extensible, int shift, int mask, int silence) {
        ByteBuffer wav = ByteBuffer.allocate(68 + 4 * (silence + LENGTH)).order(ByteOrder.LITTLE_ENDIAN);
        wav.put(PLAIN, 0, 16).putInt(40).putShort((short) (extensible ? 0xFFFE : 1));
        wav.putShort((short) 1).putInt(8000).putInt(32_000).putShort((short) 4);
        wav.putShort((short) (extensible ? 32 : 24)).putShort((short) 22).putShort((short) 24);
        wav.putInt(4).putInt(1).put(new byte[12]).put(PLAIN, 36, 4).putInt(4 * (silence + LENGTH));
        wav.put(new byte[4 * silence]);
        for (float sample : samples) {
            // The added 1 uses the lowest of the 24 bits.
            wav.putInt((((int) (sample * 0x1p23f) + 1) << shift) & mask);
        }
        return wav.array();
    }

    @ParameterizedTest
    @CsvSource({"false, 8, -1", "false, 0, -1", "false, 0, 0xFFFFFF", "true, 8, -1", "true, 0, -1", "true, 0, 0xFFFFFF"
    })
    void twentyFourBitsMayLieHighOrLowInFourBytes(boolean extensible, int shift, int mask) throws IOException {
        float[] expected = new float[LENGTH];
        for (int n = 0; n < LENGTH; n++) {
            expected[n] = samples[n] + 0x1p-23f;
        }
        assertThat(read(padded(extensible, shift, mask, 20_000))).endsWith(expected);
        ByteArrayInputStream pipe = new ByteArrayInputStream(padded(extensible, shift, mask, 0));
        assertThat(AudioReader.read(pipe, AudioOptions.defaults(), warnings::add)
                        .samples())
                .isEqualTo(expected);
        assertThat(warnings).isEmpty();
    }

    @Test
    void samplesBeyondTheStatedLengthAreReported() throws IOException {
        assertThat(read(plain().putInt(40, 2000).array())).hasSize(1000);
        byte[] au = converted("", "x.au");
        assertThat(read(ByteBuffer.wrap(au).putInt(8, 2000).array())).hasSize(1000);
        assertThat(read(sphere("sample_count -i 8192", "sample_count -i 1000"))).hasSize(1000);
        assertThat(warnings).hasSize(3).allMatch(warning -> warning.startsWith("has 14384 more bytes"));
    }

    private byte[] sphere(String field, String replacement) throws IOException {
        String file = new String(converted("", "x.sph"), ISO_8859_1);
        assertThat(file).contains(field);
        String header = file.substring(0, 1024).replace(field, replacement) + " ".repeat(1024);
        return (header.substring(0, 1024) + file.substring(1024)).getBytes(ISO_8859_1);
    }

    @Test
    void sphereFieldsMustAgree() throws IOException {
        refused(sphere("sample_n_bytes -i 2", "sample_n_bytes -i 1"), "8192 frames of 1 bytes");
        refused(sphere("-s2 01", "-s1 1"), "byte format");
        refused(sphere("end_head", "sample_sig_bits -i 24\nend_head"), "significant bits");
        refused(sphere("end_head", "sample_rate -i 16000\nend_head"), "two values of sample_rate");
    }

    @Test
    void aiffFieldsMustAgree() throws IOException {
        byte[] file = converted("", "x.aiff");
        int common = new String(file, ISO_8859_1).indexOf("COMM") + 8;
        refused(ByteBuffer.wrap(file.clone()).putShort(common, (short) 2).array(), "8192 frames of 4 bytes");
        refused(ByteBuffer.wrap(file.clone()).putShort(common + 6, (short) 8).array(), "8192 frames of 1 bytes");
        assertThat(read(ByteBuffer.wrap(file).putInt(common + 2, 5000).array())).isEqualTo(samples);
        assertThat(warnings).singleElement().asString().contains("counts 5000 samples", "holds 8192");
    }

    @ParameterizedTest
    @CsvSource({"-r 16000, rate changes from 8000 to 16000 Hz", "-c 2, other channels", "-b 24, other channels or bits"
    })
    void flacFramesMustAgreeWithTheHeader(String options, String cause) throws IOException {
        byte[] first = converted("", "x.flac");
        byte[] other = converted(options, "y.flac");
        refused(LossyFiles.joined(first, other), "more samples than its FLAC header states");
        // STREAMINFO ends at byte 42.
        refused(LossyFiles.joined(Arrays.copyOf(first, 42), Arrays.copyOfRange(other, 42, other.length)), cause);
    }
}
