package org.cepstra.audio.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Where the unused bytes lie when a sample is stored in more bytes than it needs, such as 24 bits in 4 bytes. WAV's
 * specification puts them below the sample, but ALSA's recorder puts them above. The header does not say which.
 */
enum Padding {
    /** The lowest bytes are zero. */
    BELOW,
    /** The highest bytes are zero, or repeat the sample's sign. */
    ABOVE,
    /** All bytes are in use, so the header is wrong about the samples' width. */
    NONE,
    /** The samples that could be inspected fit either kind of padding, as silence does. */
    UNDECIDED;

    /** This many samples that fit only one kind of padding settle the question. */
    private static final int EVIDENCE = 256;

    /** The most bytes of a pipe that are inspected. They must fit in the window of {@link Bytes}. */
    private static final int REACH = 1 << 14;

    /**
     * Inspects the samples that come next, without consuming them.
     *
     * @param width the number of bytes that each sample is stored in
     * @param spare the number of those that should be unused
     * @param dataBytes the length of all samples
     */
    static Padding of(Bytes bytes, ByteOrder order, int width, int spare, long dataBytes) throws IOException {
        long start = bytes.position();
        boolean seekable = bytes.size() >= 0;
        long most = seekable ? dataBytes : Math.min(dataBytes, REACH);
        int notBelow = 0;
        int notAbove = 0;
        for (long at = 0; at + width <= most && notBelow + notAbove < EVIDENCE; at += width) {
            if (seekable) {
                bytes.seek(start + at);
            }
            int ahead = seekable ? 0 : (int) at;
            if (!bytes.has(ahead + width)) {
                break;
            }
            ByteBuffer data = bytes.window.order(order);
            long value = Encoding.integer(data, data.position() + ahead, width);
            notBelow += (value << (8 * (width - spare))) == 0 ? 0 : 1;
            notAbove += isAbove(value, spare) ? 0 : 1;
        }
        if (seekable) {
            bytes.seek(start);
        }
        return notBelow == 0 ? (notAbove == 0 ? UNDECIDED : BELOW) : (notAbove == 0 ? ABOVE : NONE);
    }

    /** Returns whether this many of a value's highest bytes are zero, or repeat the sign of the rest. */
    static boolean isAbove(long value, int spare) {
        return value >>> (Long.SIZE - 8 * spare) == 0 || ((value << (8 * spare)) >> (8 * spare)) == value;
    }
}
