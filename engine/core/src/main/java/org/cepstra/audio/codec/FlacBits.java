package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;

/**
 * Reads the bits of a FLAC frame, most significant first, and computes the frame's CRC-16. It never reads a byte before
 * that byte is needed.
 */
final class FlacBits {
    private static final char[] CRC = new char[256];

    static {
        for (int i = 0; i < CRC.length; i++) {
            int remainder = i << 8;
            for (int bit = 0; bit < 8; bit++) {
                remainder = (remainder << 1) ^ ((remainder & 0x8000) == 0 ? 0 : 0x8005);
            }
            CRC[i] = (char) remainder;
        }
    }

    private final Bytes bytes;

    /** A buffer whose lowest {@code held} bits are still unread. Its other bits are zero. */
    private long word;

    private int held;
    private int crc;

    FlacBits(Bytes bytes) {
        this.bytes = bytes;
    }

    void beginFrame() {
        word = 0;
        held = 0;
        crc = 0;
    }

    /**
     * Reads the padding and the stored CRC, and returns whether the frame is intact. The CRC of a message followed by
     * its own CRC is zero.
     */
    boolean endFrame() throws IOException {
        unsigned(held + 16);
        return crc == 0;
    }

    private void load() throws IOException {
        if (!bytes.window.hasRemaining() && !bytes.has(1)) {
            throw new EOFException();
        }
        int next = bytes.window.get() & 0xFF;
        crc = ((crc << 8) & 0xFFFF) ^ CRC[(crc >>> 8) ^ next];
        word = (word << 8) | next;
        held += 8;
    }

    /** Reads an unsigned integer of up to 56 bits. */
    long unsigned(int count) throws IOException {
        while (held < count) {
            load();
        }
        held -= count;
        long value = word >>> held;
        word &= (1L << held) - 1;
        return value;
    }

    int small(int count) throws IOException {
        return (int) unsigned(count);
    }

    long signed(int count) throws IOException {
        return count == 0 ? 0 : unsigned(count) << -count >> -count;
    }

    /** Reads a number in unary code: the count of 0 bits before the next 1 bit. */
    long unary() throws IOException {
        long zeros = 0;
        while (word == 0) {
            zeros += held;
            held = 0;
            load();
        }
        int one = Long.SIZE - 1 - Long.numberOfLeadingZeros(word);
        zeros += held - 1 - one;
        held = one;
        word ^= 1L << one;
        return zeros;
    }
}
