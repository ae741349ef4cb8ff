package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * One page of an Ogg file (RFC 3533). Its body is cut into segments of at most 255 bytes. A packet is a run of segments
 * that ends with one of fewer than 255 bytes, and it may continue on the next page of its stream.
 */
final class OggPage {
    static final int FULL_SEGMENT = 255;

    private static final int HEADER_BYTES = 27;
    private static final int CHECKSUM_OFFSET = 22;
    private static final int[] CRC = new int[256];

    static {
        for (int i = 0; i < CRC.length; i++) {
            int remainder = i << 24;
            for (int bit = 0; bit < 8; bit++) {
                remainder = (remainder << 1) ^ (remainder < 0 ? 0x04C1_1DB7 : 0);
            }
            CRC[i] = remainder;
        }
    }

    /** The length of each segment, as an unsigned byte. */
    final byte[] segments;

    final byte[] body;

    private final ByteBuffer header;

    private OggPage(ByteBuffer header, byte[] segments, byte[] body) {
        this.header = header;
        this.segments = segments;
        this.body = body;
    }

    /** Reads the next page. Returns null if it is invalid, and throws {@link EOFException} if it is truncated. */
    static @Nullable OggPage read(Bytes bytes) throws IOException {
        if (!"OggS".startsWith(bytes.peek(4))) {
            return null;
        }
        ByteBuffer header = bytes.take(HEADER_BYTES, ByteOrder.LITTLE_ENDIAN);
        byte[] segments = bytes.take(Byte.toUnsignedInt(header.get(HEADER_BYTES - 1)));
        int length = 0;
        for (byte segment : segments) {
            length += Byte.toUnsignedInt(segment);
        }
        byte[] body = bytes.take(length);
        int stated = header.getInt(CHECKSUM_OFFSET);
        byte[] summed = new byte[HEADER_BYTES];
        header.putInt(CHECKSUM_OFFSET, 0).get(0, summed);
        return crc(crc(crc(0, summed), segments), body) == stated ? new OggPage(header, segments, body) : null;
    }

    private static int crc(int before, byte[] bytes) {
        int crc = before;
        for (byte next : bytes) {
            crc = (crc << 8) ^ CRC[(crc >>> 24) ^ Byte.toUnsignedInt(next)];
        }
        return crc;
    }

    boolean beginsStream() {
        return (header.get(5) & 2) != 0;
    }

    boolean endsStream() {
        return (header.get(5) & 4) != 0;
    }

    /** Returns the granule position. In Vorbis, it counts the samples up to the last packet that ends on this page. */
    long granule() {
        return header.getLong(6);
    }

    /** Returns the number that tells this page's stream from the others in the file. */
    int serial() {
        return header.getInt(14);
    }

    /** Returns the number of this page within its stream. */
    int sequence() {
        return header.getInt(18);
    }
}
