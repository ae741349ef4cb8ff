package org.cepstra.featurefile;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;

/** The bodies of the binary formats. */
final class Values {
    private Values() {}

    static InputException cutOff() {
        return new InputException("cut off; write the features again");
    }

    /** Refuses a shape that the bytes which are left cannot fill, so that nothing is allocated from a header alone. */
    static Batch allocate(long rows, long columns, int bytesEach, long bytesLeft) throws InputException {
        if (rows < 0 || columns < 1 || columns > 1 << 20) {
            throw new InputException(
                    rows == 0
                            ? "too short: it has no frames"
                            : "its header gives the impossible shape " + rows + " x " + columns);
        }
        if (rows > Math.min(bytesLeft, Integer.MAX_VALUE - 8) / bytesEach / columns) {
            throw cutOff();
        }
        return Batch.allocate((int) rows, (int) columns, 1);
    }

    /** Row-major floats or doubles. */
    static Batch read(ByteBuffer bytes, long rows, long columns, boolean doubles) throws InputException {
        Batch matrix = allocate(rows, columns, doubles ? Double.BYTES : Float.BYTES, bytes.remaining());
        for (int i = 0; i < matrix.data().length; i++) {
            matrix.data()[i] = doubles ? (float) bytes.getDouble() : bytes.getFloat();
        }
        return matrix;
    }

    static void write(FeatureMatrix matrix, ByteOrder order, OutputStream out) throws IOException {
        ByteBuffer row = ByteBuffer.allocate(Float.BYTES * matrix.columns()).order(order);
        for (Batch piece : matrix.pieces()) {
            for (int t = 0; t < piece.rows(); t++) {
                row.asFloatBuffer().put(piece.row(t));
                out.write(row.array());
            }
        }
    }

    /** A matrix is held whole, and copied a few times on its way to a score. */
    static void checkFitsHeap(long bytes) throws InputException {
        long most = Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 16);
        if (bytes > most) {
            throw new InputException("too long: this heap holds " + (most >> 20)
                    + " MB of features at once; cut it into pieces, or raise -Xmx");
        }
    }
}
