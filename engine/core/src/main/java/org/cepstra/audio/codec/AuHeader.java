package org.cepstra.audio.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.cepstra.io.InputException;

/** Parses a Sun AU header: a magic number, then the samples' offset, length, encoding, rate and channel count. */
final class AuHeader {
    private static final int FIELDS = 24;

    private AuHeader() {}

    /** Reads the header, and leaves the input at the first sample. */
    static Layout read(Bytes bytes) throws IOException {
        ByteOrder order = bytes.peek(4).equals(".snd") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer header = bytes.take(FIELDS, order);
        int code = header.getInt(12);
        Encoding encoding = switch (code) {
            case 1 -> Encoding.MU_LAW;
            case 2, 3, 4, 5 -> Encoding.PCM;
            case 6, 7 -> Encoding.FLOAT;
            case 27 -> Encoding.A_LAW;
            default -> throw Formats.unsupported("compressed AU (encoding " + code + ")");
        };
        if (header.getInt(4) < FIELDS) {
            throw new InputException("damaged AU header: its samples begin inside it");
        }
        bytes.skip(header.getInt(4) - (long) FIELDS);
        int width = encoding == Encoding.PCM ? code - 1 : encoding == Encoding.FLOAT ? 4 * (code - 5) : 1;
        long length = Layout.statedBytes(Integer.toUnsignedLong(header.getInt(8)));
        return new Layout(encoding, order, header.getInt(20), header.getInt(16), width, length);
    }
}
