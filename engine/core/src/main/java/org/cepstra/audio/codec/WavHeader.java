package org.cepstra.audio.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.cepstra.io.InputException;

/** Parses the header of a WAV file in its RIFF, RIFX or RF64 form. */
final class WavHeader {
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int FORMAT_BYTES = 28; // enough to include the format code in an extensible format's GUID

    private WavHeader() {}

    /** Reads the header, and leaves the input at the first sample. */
    static Layout read(Bytes bytes) throws IOException {
        ByteOrder order = bytes.text(12).startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer format = null;
        long longLength = 0;
        while (true) {
            String id = bytes.text(4);
            long size = Integer.toUnsignedLong(bytes.take(4, order).getInt());
            long unread = size + size % 2;
            if (id.equals("data")) {
                if (format == null) {
                    throw new InputException("damaged WAV header: no format before the samples");
                }
                // A size of 0 usually stands for an unknown length. If a tag follows at once, the data really is empty.
                boolean empty = size == 0 && Set.of("LIST", "id3 ", "ID3 ").contains(bytes.peek(4));
                return layout(format, longLength > 0 ? longLength : empty ? 0 : Layout.statedBytes(size));
            } else if (id.equals("fmt ") && size >= 16) {
                format = bytes.take((int) Math.min(size, FORMAT_BYTES), order);
                unread -= format.limit();
            } else if (id.equals("ds64") && size >= 16) {
                longLength = bytes.take(16, order).getLong(8);
                unread -= 16;
            }
            bytes.skip(unread);
        }
    }

    private static Layout layout(ByteBuffer format, long dataBytes) throws InputException {
        int code = format.getChar(0);
        if (code == EXTENSIBLE && format.limit() == FORMAT_BYTES) {
            // Writers of big-endian files disagree about which half of this field holds the code.
            code = format.getChar(24) | format.getChar(26);
        }
        int channels = format.getChar(2);
        int frameBytes = format.getChar(12);
        int bits = format.getChar(14);
        Encoding encoding = switch (code) {
            case 1 -> frameBytes == channels ? Encoding.UNSIGNED : Encoding.PCM;
            case 3 -> Encoding.FLOAT;
            case 6 -> Encoding.A_LAW;
            case 7 -> Encoding.MU_LAW;
            case 0x55 -> throw Formats.unsupported("compressed WAV (MP3)");
            default -> throw Formats.unsupported("compressed WAV (format " + code + ")");
        };
        if (channels == 0
                || frameBytes % channels != 0
                || !encoding.allows(frameBytes / channels)
                || bits > 8 * frameBytes / channels) {
            throw new InputException(
                    "damaged WAV header: " + channels + " channels of " + bits + " bits in " + frameBytes + " bytes");
        }
        long rate = Integer.toUnsignedLong(format.getInt(4));
        return new Layout(encoding, format.order(), channels, rate, frameBytes / channels, dataBytes);
    }
}
