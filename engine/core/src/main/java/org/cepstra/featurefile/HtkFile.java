package org.cepstra.featurefile;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;

/**
 * HTK's parameter file. All numbers are big-endian.
 *
 * <pre>
 * int32   the number of frames
 * int32   the frame period, in units of 100 ns
 * int16   the number of bytes in a frame
 * int16   the parameter kind: a base kind in the low 6 bits, and qualifiers above
 * then the values, frame by frame, as floats or, if compressed, as 16-bit integers
 * </pre>
 */
final class HtkFile {
    private static final int COMPRESSED = 0x400;
    private static final int CHECKSUM = 0x1000;

    /** The base kinds whose values are not floats: WAVEFORM, IREFC and DISCRETE. */
    private static final Set<Integer> NOT_FEATURES = Set.of(0, 5, 10);

    private HtkFile() {}

    static void write(FeatureMatrix matrix, FrontEnd frontEnd, OutputStream out) throws IOException {
        if (matrix.columns() > Short.MAX_VALUE / Float.BYTES) {
            throw new InputException("an HTK file cannot hold " + matrix.columns() + " values a frame; use .npy");
        }
        out.write(ByteBuffer.allocate(12)
                .putInt(matrix.rows())
                .putInt((int) Math.round(1e7 * frontEnd.frameShift() / frontEnd.sampleRate()))
                .putShort((short) (Float.BYTES * matrix.columns()))
                .putShort((short) frontEnd.htkKind())
                .array());
        Values.write(matrix, ByteOrder.BIG_ENDIAN, out);
    }

    static Batch read(ByteBuffer bytes) throws InputException {
        int rows = bytes.getInt();
        int period = bytes.getInt();
        int frameBytes = bytes.getShort();
        int kind = bytes.getChar();
        long stated = (long) rows * frameBytes + ((kind & CHECKSUM) == 0 ? 0 : 2);
        if (period <= 0
                || frameBytes <= 0
                || frameBytes % 2 == 1
                || (kind & 0x3F) > 11
                || NOT_FEATURES.contains(kind & 0x3F)
                || stated < bytes.remaining()) {
            throw new InputException("not an HTK file of features, or not in HTK's big-endian byte order");
        }
        if ((kind & COMPRESSED) == 0) {
            return Values.read(bytes, rows, frameBytes / Float.BYTES, Float.BYTES);
        }
        // A compressed file begins with a row of scales and a row of offsets. Its header counts them as four frames.
        Batch scaling = Values.read(bytes, 2, frameBytes / Short.BYTES, Float.BYTES);
        Batch matrix = Values.allocate(rows - 4L, scaling.columns(), Short.BYTES, bytes.remaining());
        for (int i = 0; i < matrix.data().length; i++) {
            matrix.data()[i] =
                    (bytes.getShort() + scaling.get(1, i % matrix.columns())) / scaling.get(0, i % matrix.columns());
        }
        return matrix;
    }
}
