package org.cepstra.featurefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FeatureFormatTest {
    private static final Batch MATRIX = Batch.of(new float[] {1.5f, -2, 3e-9f, 4, 5, 6}, 3);

    @TempDir
    Path folder;

    private Batch read(FeatureFormat format, byte[] bytes) throws IOException {
        return format.read(Files.write(folder.resolve("file"), bytes), 0);
    }

    private static byte[] written(FeatureFormat format, Batch matrix) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        format.write(matrix, FrontEnd.named("mfcc", 8000), bytes);
        return bytes.toByteArray();
    }

    private static ByteBuffer starting(String text, int size, ByteOrder order) {
        return ByteBuffer.allocate(text.length() + size).order(order).put(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    @ParameterizedTest
    @EnumSource
    void whatIsWrittenIsReadAndNanIsRefused(FeatureFormat format) throws IOException {
        Batch copy = read(format, written(format, MATRIX));
        assertThat(copy.columns()).isEqualTo(3);
        assertThat(copy.data()).isEqualTo(MATRIX.data());
        assertThatThrownBy(() -> read(format, written(format, Batch.of(new float[] {Float.NaN}, 1))))
                .hasMessageContaining("NaN");
    }

    @ParameterizedTest
    @EnumSource(names = {"NPY", "HTK", "ARK"})
    void everyCutIsRefusedAndNoChangedByteCrashes(FeatureFormat format) throws IOException {
        byte[] whole = written(format, MATRIX);
        for (int at = 0; at < whole.length; at++) {
            byte[] cut = Arrays.copyOf(whole, at);
            assertThatThrownBy(() -> read(format, cut)).isInstanceOf(InputException.class);
            for (int value : new int[] {0, 0x7F, 0xFF}) {
                byte[] changed = whole.clone();
                changed[at] = (byte) value;
                try {
                    assertThat(read(format, changed).data().length).isLessThanOrEqualTo(12);
                } catch (InputException refused) {
                    assertThat(refused.getMessage()).hasLineCount(1);
                }
            }
        }
    }

    @Test
    void numpysTransposedDoubles() throws IOException {
        String header = "{'descr': '>f8', 'fortran_order': True, 'shape': (2, 2), }\n";
        ByteBuffer file = starting("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header, 32, ByteOrder.BIG_ENDIAN)
                .putDouble(1)
                .putDouble(3)
                .putDouble(2)
                .putDouble(4);
        assertThat(read(FeatureFormat.NPY, file.array()).data()).containsExactly(1, 2, 3, 4);
    }

    @Test
    void compressedFiles() throws IOException {
        ByteBuffer htk = ByteBuffer.allocate(24)
                .putInt(5)
                .putInt(100_000)
                .putShort((short) 2)
                .putShort((short) 0x1406)
                .putFloat(10)
                .putFloat(5)
                .putShort((short) 25);
        assertThat(read(FeatureFormat.HTK, htk.array()).data()).containsExactly(3);
        ByteBuffer kaldi = starting("a \0BCM ", 28, ByteOrder.LITTLE_ENDIAN)
                .putFloat(1)
                .putFloat(65_535)
                .putInt(4)
                .putInt(1)
                .putChar((char) 0)
                .putChar((char) 10)
                .putChar((char) 20)
                .putChar((char) 83)
                .put(new byte[] {32, 64, (byte) 128, (byte) 255});
        assertThat(read(FeatureFormat.ARK, kaldi.array()).data()).containsExactly(6, 11, 16, 84);
    }

    @Test
    void aTableFromASpreadsheet() throws IOException {
        assertThat(read(FeatureFormat.CSV, "\uFEFF1,5;2\r\n\r\n3;4E-1\r\n".getBytes(StandardCharsets.UTF_8))
                        .data())
                .containsExactly(1.5f, 2, 3, 0.4f);
        assertThatThrownBy(() -> read(FeatureFormat.CSV, "1,2\n3\n".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("line 2 has 1");
    }
}
