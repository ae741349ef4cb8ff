package org.cepstra.audio.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.function.Consumer;
import org.cepstra.io.InputException;

/**
 * Parses the header of a WAV file in its RIFF, RIFX or RF64 form. The header gives the size of a frame three times: as
 * channels and bits, as the block alignment, and through the byte rate. Writers get each of them wrong, so they are
 * compared.
 */
final class WavHeader {
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int FORMAT_BYTES = 28; // enough to include the format code in an extensible format's GUID

    private final Encoding encoding;
    private final ByteOrder order;
    private final int channels;
    private final long sampleRate;
    private final long byteRate;
    private final int blockAlign;
    private final int bits;

    /** The number of bits that are in use. Only an extensible format can give fewer than {@link #bits}. */
    private final int validBits;

    private WavHeader(ByteBuffer format) throws InputException {
        boolean extensible = format.getChar(0) == EXTENSIBLE && format.limit() == FORMAT_BYTES;
        // Writers of big-endian files disagree about which half of the GUID's first field holds the code.
        int code = extensible ? format.getChar(24) | format.getChar(26) : format.getChar(0);
        encoding = switch (code) {
            case 1 -> Encoding.PCM;
            case 3 -> Encoding.FLOAT;
            case 6 -> Encoding.A_LAW;
            case 7 -> Encoding.MU_LAW;
            case 0x55 -> throw Formats.unsupported("compressed WAV (MP3)");
            default -> throw Formats.unsupported("compressed WAV (format " + code + ")");
        };
        order = format.order();
        channels = format.getChar(2);
        sampleRate = Integer.toUnsignedLong(format.getInt(4));
        byteRate = Integer.toUnsignedLong(format.getInt(8));
        blockAlign = format.getChar(12);
        bits = format.getChar(14) == 0 ? 8 * blockAlign / Math.max(1, channels) : format.getChar(14);
        validBits = extensible && format.getChar(18) > 0 ? Math.min(bits, format.getChar(18)) : bits;
    }

    /** Reads the header, and leaves the input at the first sample. */
    static Layout read(Bytes bytes, Consumer<String> warnings) throws IOException {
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
                long dataBytes = longLength > 0 ? longLength : empty ? 0 : Layout.statedBytes(size);
                return new WavHeader(format).layout(bytes, dataBytes, warnings);
            } else if (id.equals("fmt ") && size >= 16) {
                ByteBuffer earlier = format;
                format = bytes.take((int) Math.min(size, FORMAT_BYTES), order);
                if (earlier != null && !earlier.slice(0, 16).equals(format.slice(0, 16))) {
                    throw new InputException("damaged WAV header: it gives two different formats");
                }
                unread -= format.limit();
            } else if (id.equals("ds64") && size >= 16) {
                longLength = bytes.take(16, order).getLong(8);
                unread -= 16;
            }
            bytes.skip(unread);
        }
    }

    private Layout layout(Bytes bytes, long dataBytes, Consumer<String> warnings) throws IOException {
        int width = Math.ceilDiv(bits, 8);
        if (channels == 0 || !encoding.allows(width)) {
            throw damaged();
        }
        if (blockAlign != channels * width && byteRate != sampleRate * channels * width) {
            return widened(bytes, dataBytes, warnings);
        }
        if (blockAlign != channels * width) {
            warnings.accept(passedOver("block alignment of " + blockAlign));
        } else if (byteRate != sampleRate * blockAlign && byteRate != 0) {
            warnings.accept(passedOver("byte rate of " + byteRate));
        }
        int spare = encoding == Encoding.PCM ? width - Math.ceilDiv(validBits, 8) : 0;
        boolean above = spare > 0 && Padding.of(bytes, order, width, spare, dataBytes) == Padding.ABOVE;
        return layout(width, dataBytes, above ? spare : 0);
    }

    /** Lays out samples that may be stored in more bytes than their bits need. The samples themselves decide. */
    private Layout widened(Bytes bytes, long dataBytes, Consumer<String> warnings) throws IOException {
        int width = blockAlign / channels;
        int spare = width - Math.ceilDiv(bits, 8);
        if (encoding != Encoding.PCM || blockAlign % channels != 0 || spare <= 0 || !encoding.allows(width)) {
            throw damaged();
        }
        Padding padding = Padding.of(bytes, order, width, spare, dataBytes);
        if (padding == Padding.UNDECIDED && bytes.size() < 0) {
            throw new InputException("its header does not say where " + bits + " bits lie in " + width
                    + " bytes, and it begins with silence; give it as a file, not in a pipe");
        }
        if (padding != Padding.NONE && bits > 8) {
            return layout(width, dataBytes, padding == Padding.ABOVE ? spare : 0);
        }
        if (bits != 16) {
            throw damaged();
        }
        // Some writers put the figures for 16-bit stereo in every header.
        warnings.accept(passedOver("block alignment of " + blockAlign));
        return layout(width - spare, dataBytes, 0);
    }

    private Layout layout(int width, long dataBytes, int paddingAbove) {
        Encoding stored = encoding == Encoding.PCM && width == 1 ? Encoding.UNSIGNED : encoding;
        return new Layout(stored, order, channels, sampleRate, width, dataBytes, paddingAbove);
    }

    private String passedOver(String field) {
        return "the " + field + " in its WAV header contradicts the rest, so it is read as " + channels
                + (channels == 1 ? " channel of " : " channels of ") + bits + " bits at " + sampleRate + " Hz";
    }

    private InputException damaged() {
        return new InputException(
                "damaged WAV header: " + channels + " channels of " + bits + " bits in " + blockAlign + " bytes");
    }
}
