package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;

/** Reads a FLAC frame bit by bit, high bits first, and keeps its CRC-16. It takes no byte before it needs it. */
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

    /** Its lowest {@code held} bits are unread, and the others are zero. */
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

    /** Reads the padding and the CRC, and returns whether that is right: the CRC of a message with its own is zero. */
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

    /** Up to 56 bits. */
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

    /** The zeros before the next one. */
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
