package org.cepstra.featurefile;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;

/**
 * NumPy's {@code .npy} format: a magic string, a version, a Python dictionary that gives the type, order and shape of
 * the array, and then the values.
 */
final class Npy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>])f([48])'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\((\\d{1,10})L?, *(\\d{1,10})L?,? *\\)");

    private Npy() {}

    static void write(FeatureMatrix matrix, OutputStream out) throws IOException {
        String header = "{'descr': '<f4', 'fortran_order': False, 'shape': (" + matrix.rows() + ", " + matrix.columns()
                + "), }";
        header += " ".repeat(128 - 11 - header.length()) + "\n"; // the values begin on a multiple of 64
        out.write(MAGIC);
        out.write(new byte[] {1, 0, (byte) header.length(), 0});
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        Values.write(matrix, ByteOrder.LITTLE_ENDIAN, out);
    }

    static Batch read(ByteBuffer bytes) throws InputException {
        byte[] magic = new byte[MAGIC.length];
        bytes.order(ByteOrder.LITTLE_ENDIAN).get(magic);
        if (!Arrays.equals(magic, MAGIC)) {
            throw new InputException("not a NumPy file; write it with numpy.save");
        }
        int length = (bytes.getShort() & 0xFF) == 1 ? bytes.getChar() : bytes.getInt();
        if (length < 0 || length > bytes.remaining()) {
            throw Values.cutOff();
        }
        byte[] text = new byte[length];
        bytes.get(text);
        String header = new String(text, StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw new InputException("not a two-dimensional array of float32 or float64; save one row for each frame");
        }
        bytes.order(type.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        long rows = Long.parseLong(shape.group(1));
        long columns = Long.parseLong(shape.group(2));
        Batch stored = Values.read(bytes, rows, columns, Integer.parseInt(type.group(2)));
        if (!header.matches("(?s).*'fortran_order': *True.*")) {
            return stored;
        }
        Batch matrix = Batch.allocate(stored.rows(), stored.columns(), 1);
        for (int i = 0; i < stored.data().length; i++) {
            matrix.set(i % stored.rows(), i / stored.rows(), stored.data()[i]);
        }
        return matrix;
    }
}
