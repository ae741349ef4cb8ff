package org.cepstra.audio.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.cepstra.io.InputException;

/** Parses the header of an AIFF or AIFF-C file. */
final class AiffHeader {
    private static final ByteOrder ORDER = ByteOrder.BIG_ENDIAN;

    private AiffHeader() {}

    /** Reads the header, and leaves the input at the first sample. */
    static Layout read(Bytes bytes, Consumer<String> warnings) throws IOException {
        int commonBytes = bytes.text(12).endsWith("AIFC") ? 22 : 18;
        ByteBuffer common = null;
        long soundChunk = -1;
        while (true) {
            long chunk = bytes.position();
            String id = bytes.text(4);
            long size = Integer.toUnsignedLong(bytes.take(4, ORDER).getInt());
            if (id.equals("COMM") && size >= commonBytes && common == null) {
                common = bytes.take(commonBytes, ORDER);
                if (soundChunk >= 0) {
                    bytes.seek(soundChunk);
                    continue;
                }
            } else if (id.equals("SSND") && common != null) {
                long offset = Integer.toUnsignedLong(bytes.take(8, ORDER).getInt());
                bytes.skip(offset);
                Layout layout = layout(
                        common, Layout.statedBytes(size) == Decoder.UNKNOWN ? Decoder.UNKNOWN : size - 8 - offset);
                compareLengths(layout, Integer.toUnsignedLong(common.getInt(2)), warnings);
                return layout;
            } else if (id.equals("SSND")) {
                if (bytes.size() < 0) {
                    throw new InputException("its format comes after its samples; give it as a file, not in a pipe");
                }
                soundChunk = chunk;
            }
            bytes.skip(chunk + 8 + size + size % 2 - bytes.position());
        }
    }

    /** Compares the header's count of frames with the size of the sound chunk. As in sox, the chunk's size is used. */
    private static void compareLengths(Layout layout, long frames, Consumer<String> warnings) throws InputException {
        if (frames == 0 || layout.dataBytes() == Decoder.UNKNOWN || layout.frameBytes() == 0) {
            return;
        }
        layout.checkFrameSize("AIFF", frames, layout.dataBytes());
        long held = layout.dataBytes() / layout.frameBytes();
        if (Math.abs(held - frames) > 1) { // Some writers count the byte that pads a chunk of odd length.
            warnings.accept("its AIFF header counts " + frames + " samples, but its sound chunk holds " + held
                    + ", which are read");
        }
    }

    private static Layout layout(ByteBuffer common, long dataBytes) throws InputException {
        String type = StandardCharsets.ISO_8859_1
                .decode(common.slice(18, common.limit() - 18))
                .toString()
                .toLowerCase(Locale.ROOT);
        Encoding encoding = switch (type) {
            case "", "none", "twos", "sowt", "in24", "in32", "42ni", "23ni", "42n1" -> Encoding.PCM;
            case "raw " -> Encoding.UNSIGNED;
            case "fl32", "fl64" -> Encoding.FLOAT;
            case "alaw" -> Encoding.A_LAW;
            case "ulaw" -> Encoding.MU_LAW;
            default -> throw Formats.unsupported("compressed AIFF (" + type.replaceAll("\\W", "?") + ")");
        };
        int width = switch (encoding) {
            case PCM ->
                switch (type) {
                    case "in24", "42ni", "42n1" -> 3;
                    case "in32", "23ni" -> 4;
                    default -> Math.ceilDiv(common.getChar(6), 8);
                };
            case FLOAT -> type.equals("fl32") ? 4 : 8;
            case UNSIGNED, A_LAW, MU_LAW -> 1;
        };
        // The rate is an 80-bit float: a biased exponent, then a 64-bit mantissa with an explicit leading 1.
        long rate = Math.round(Math.scalb((double) (common.getLong(10) >>> 11), common.getShort(8) - 16_383 - 52));
        return new Layout(
                encoding,
                Set.of("sowt", "42ni", "23ni", "42n1").contains(type) ? ByteOrder.LITTLE_ENDIAN : ORDER,
                common.getChar(0),
                rate,
                width,
                dataBytes);
    }
}
