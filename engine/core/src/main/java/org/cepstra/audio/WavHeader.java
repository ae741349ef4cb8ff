package org.cepstra.audio;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.cepstra.io.InputException;

/**
 * What a RIFF, RIFX or RF64 file says before its samples.
 *
 * @param sampleBytes the room that one channel's sample takes
 * @param dataBytes the stated length of the samples, or {@link #UNKNOWN}
 */
record WavHeader(Encoding encoding, ByteOrder order, int channels, int sampleRate, int sampleBytes, long dataBytes) {
    /** A program that writes to a pipe cannot go back to fill in the length. */
    static final long UNKNOWN = Long.MAX_VALUE;

    private static final int EXTENSIBLE = 0xFFFE;
    private static final int FORMAT_BYTES = 28; // up to the format code inside an extensible format's GUID

    /** Reads up to the first sample. */
    static WavHeader read(InputStream stream) throws IOException {
        byte[] riff = stream.readNBytes(12);
        if (riff.length == 0) {
            throw new InputException("the file is empty");
        }
        String magic = new String(riff, StandardCharsets.ISO_8859_1);
        boolean isRiff = magic.startsWith("RIFF") || magic.startsWith("RIFX") || magic.startsWith("RF64");
        if (!isRiff || (riff.length == 12 && !magic.endsWith("WAVE"))) {
            throw new InputException("not a WAV file; if it is audio, convert it with: ffmpeg -i FILE out.wav");
        }
        try {
            return readChunks(stream, magic.startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        } catch (EOFException end) {
            throw new InputException("cut off before the first sample; copy or record it again");
        }
    }

    private static WavHeader readChunks(InputStream stream, ByteOrder order) throws IOException {
        ByteBuffer format = null;
        long longLength = 0;
        while (true) {
            ByteBuffer chunk = take(stream, 8, order);
            String id = StandardCharsets.ISO_8859_1.decode(chunk.slice(0, 4)).toString();
            long size = Integer.toUnsignedLong(chunk.getInt(4));
            long unread = size + size % 2;
            if (id.equals("data")) {
                if (format == null) {
                    throw new InputException("damaged WAV header: no format before the samples");
                }
                return of(format, longLength > 0 ? longLength : isPlaceholder(size) ? UNKNOWN : size);
            } else if (id.equals("fmt ") && size >= 16) {
                format = take(stream, (int) Math.min(size, FORMAT_BYTES), order);
                unread -= format.limit();
            } else if (id.equals("ds64") && size >= 16) {
                longLength = take(stream, 16, order).getLong(8);
                unread -= 16;
            }
            skip(stream, unread);
        }
    }

    /** Zero, or near the largest signed or unsigned size, which sox rounds down to whole frames. */
    private static boolean isPlaceholder(long size) {
        return size == 0 || size >= 0xFFFF_0000L || (size >= 0x7FFF_0000L && size <= 0x8000_0000L);
    }

    private static WavHeader of(ByteBuffer format, long dataBytes) throws InputException {
        int code = Short.toUnsignedInt(format.getShort(0));
        if (code == EXTENSIBLE && format.limit() == FORMAT_BYTES) {
            // Big-endian writers disagree about which half of the field holds it.
            code = Short.toUnsignedInt(format.getShort(24)) | Short.toUnsignedInt(format.getShort(26));
        }
        Encoding encoding = switch (code) {
            case 1 -> Encoding.PCM;
            case 3 -> Encoding.FLOAT;
            case 6 -> Encoding.A_LAW;
            case 7 -> Encoding.MU_LAW;
            default ->
                throw new InputException(
                        "compressed WAV (format " + code + "); convert it with: ffmpeg -i FILE out.wav");
        };
        int channels = Short.toUnsignedInt(format.getShort(2));
        long rate = Integer.toUnsignedLong(format.getInt(4));
        int frameBytes = Short.toUnsignedInt(format.getShort(12));
        int bits = Short.toUnsignedInt(format.getShort(14));
        if (channels == 0
                || frameBytes % channels != 0
                || !encoding.allows(frameBytes / channels)
                || bits > 8 * frameBytes / channels) {
            throw new InputException(
                    "damaged WAV header: " + channels + " channels of " + bits + " bits in " + frameBytes + " bytes");
        }
        try {
            Audio.checkRate(rate);
        } catch (IllegalArgumentException outOfRange) {
            throw new InputException(String.valueOf(outOfRange.getMessage()));
        }
        return new WavHeader(encoding, format.order(), channels, (int) rate, frameBytes / channels, dataBytes);
    }

    private static ByteBuffer take(InputStream stream, int count, ByteOrder order) throws IOException {
        byte[] bytes = stream.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    /** By reading, because a pipe cannot seek. */
    private static void skip(InputStream stream, long count) throws IOException {
        for (long left = count; left > 0; left -= 8192) {
            take(stream, (int) Math.min(left, 8192), ByteOrder.LITTLE_ENDIAN);
        }
    }

    int frameBytes() {
        return channels * sampleBytes;
    }
}
