package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** Splits an MP3 file into frames, and passes over the tags among them. */
final class Mp3Frames {
    /** Any bytes may look like one header. So a search accepts a frame only if it begins a run of this many. */
    private static final int RUN = 3;

    /** Fewer stray bytes than this at the end of a file cannot have held a frame. */
    private static final int SHORTEST_FRAME = 24;

    private static final int ID3V1_BYTES = 128;
    private static final int APE_HEADER_BYTES = 32;

    /** One frame. Its bytes include the header. */
    record Frame(Mp3Header header, ByteBuffer bytes) {}

    private final Bytes bytes;
    private final Deque<Frame> ahead = new ArrayDeque<>();
    private @Nullable Mp3Header format;
    private long count;
    private boolean ragged;

    /** Reads input that is positioned at a frame. */
    Mp3Frames(Bytes bytes) {
        this.bytes = bytes;
    }

    /**
     * Looks for a run of frames that begins within the next {@code reach} bytes. Returns its distance in bytes, or -1
     * if there is none. It consumes nothing.
     */
    static int find(Bytes bytes, int reach) throws IOException {
        for (int at = 0; at <= reach && bytes.has(at + Mp3Header.BYTES); at++) {
            if (beginsRun(bytes, at)) {
                return at;
            }
        }
        return -1;
    }

    private static boolean beginsRun(Bytes bytes, int from) throws IOException {
        Mp3Header first = header(bytes, from);
        for (int frame = 0, at = from; frame < RUN; frame++) {
            Mp3Header header = header(bytes, at);
            if (!header.isValid() || !header.hasFormatOf(first)) {
                return false;
            }
            at += header.frameBytes();
            if (!bytes.has(at + 1)) {
                return bytes.has(at) && frame > 0;
            }
        }
        return true;
    }

    /** Returns the header that lies this many bytes ahead. It is invalid if the input ends before it. */
    static Mp3Header header(Bytes bytes, int ahead) throws IOException {
        return new Mp3Header(
                bytes.has(ahead + Mp3Header.BYTES)
                        ? bytes.window.order(ByteOrder.BIG_ENDIAN).getInt(bytes.window.position() + ahead)
                        : 0);
    }

    /** Returns the next frame, or null at the end of the file. */
    @Nullable
    Frame next() throws IOException {
        return hasMoreThan(0) ? ahead.removeFirst() : null;
    }

    /** Returns the next frame without consuming it, or null at the end of the file. */
    @Nullable
    Frame peek() throws IOException {
        return hasMoreThan(0) ? ahead.getFirst() : null;
    }

    /** Returns whether more than this small number of frames remain. */
    boolean hasMoreThan(int frames) throws IOException {
        try {
            while (ahead.size() <= frames && reachFrame()) {
                Mp3Header header = header(bytes, 0);
                if (format != null && !header.hasFormatOf(format)) {
                    throw !beginsRun(bytes, 0)
                            ? damaged(seconds())
                            : Formats.changes(
                                    format.sampleRate(), format.channels(), header.sampleRate(), header.channels());
                }
                format = header;
                ahead.add(new Frame(header, bytes.take(header.frameBytes(), ByteOrder.BIG_ENDIAN)));
                count++;
            }
        } catch (EOFException cutOff) {
            ragged = true;
        }
        return ahead.size() > frames;
    }

    /** Returns whether the file ended in something other than a whole frame or a tag. */
    boolean isRagged() {
        return ragged;
    }

    static InputException damaged(double seconds) {
        return Formats.damaged("MP3 frame", seconds);
    }

    private double seconds() {
        return format == null ? 0 : (double) count * format.samples() / format.sampleRate();
    }

    /** Moves to the next frame, and returns false if there is none. */
    private boolean reachFrame() throws IOException {
        long stray = 0;
        boolean afterTag = false;
        while (bytes.has(1)) {
            if (stray == 0 ? header(bytes, 0).isValid() : beginsRun(bytes, 0)) {
                if (stray > 0) { // Frames may have been lost here, which would shift all later times.
                    throw damaged(seconds());
                }
                return true;
            }
            if (stray == 0 && skipTag()) {
                afterTag = true;
            } else if (stray > 0 && endsTag()) {
                stray = 0;
            } else if (bytes.window.get() != 0 || stray > 0 || !afterTag) { // Taggers pad their tags with zeros.
                stray++;
            }
        }
        ragged |= stray >= SHORTEST_FRAME;
        return false;
    }

    /** Skips a tag that begins here, and returns whether there is one. */
    private boolean skipTag() throws IOException {
        String start = bytes.peek(8);
        if (start.equals("APETAGEX")) {
            // The stated size includes the footer and not the header. A flag tells the header from the footer.
            ByteBuffer tag = bytes.take(APE_HEADER_BYTES, ByteOrder.LITTLE_ENDIAN);
            bytes.skip((tag.getInt(20) & (1 << 29)) == 0 ? 0 : Integer.toUnsignedLong(tag.getInt(12)));
            return true;
        }
        if (start.startsWith("TAG")) {
            bytes.skip(ID3V1_BYTES);
            return true;
        }
        return Formats.skipId3(bytes);
    }

    /** Skips the footer of a tag that is recognised only by its footer, and returns whether there is one here. */
    private boolean endsTag() throws IOException {
        byte first = bytes.window.get(bytes.window.position());
        if (first == 'L' && bytes.peek(9).matches("LYRICS(200|END)")) {
            bytes.skip(9);
            return true;
        }
        return first == 'A' && bytes.peek(8).equals("APETAGEX") && skipTag();
    }
}
