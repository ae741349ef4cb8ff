package org.cepstra.audio.codec;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file, a pipe or a buffer through a sliding window. A read blocks only until the requested bytes have arrived,
 * so live input is not delayed.
 */
public final class Bytes implements Closeable {
    /** The window's size in bytes. It holds one frame with the most channels and the widest samples allowed. */
    private static final int WINDOW = Limits.MOST_CHANNELS * Double.BYTES;

    /** The buffered bytes. Those between its position and its limit are still unread. */
    final ByteBuffer window;

    private final @Nullable InputStream stream;
    private final @Nullable SeekableByteChannel file;

    /** The length of the input in bytes. It is -1 if the length is unknown, and then seeking is impossible. */
    private final long size;

    /** The offset in the input that corresponds to the window's limit. */
    private long end;

    private Bytes(ByteBuffer window, @Nullable InputStream stream, @Nullable SeekableByteChannel file, long size) {
        this.window = window;
        this.stream = stream;
        this.file = file;
        this.size = size;
        end = window.limit();
    }

    /** Reads the remaining bytes of a buffer, without changing the buffer's position. */
    public static Bytes of(ByteBuffer contents) {
        return new Bytes(contents.slice(), null, null, contents.remaining());
    }

    /** Reads a stream. {@link #close} leaves the stream open. */
    public static Bytes of(InputStream stream) {
        return new Bytes(ByteBuffer.allocate(WINDOW).limit(0), stream, null, -1);
    }

    /** Opens a file. If it has at most {@code loadUpTo} bytes, it is read into memory and closed at once. */
    public static Bytes open(Path path, int loadUpTo) throws IOException {
        SeekableByteChannel file = Files.newByteChannel(path);
        try {
            long size = file.size(); // 0 for a pipe
            if (size == 0 || size > loadUpTo) {
                return new Bytes(ByteBuffer.allocate(WINDOW).limit(0), null, file, size == 0 ? -1 : size);
            }
            ByteBuffer contents = ByteBuffer.allocate((int) size);
            for (int got = 0; got >= 0 && contents.hasRemaining(); ) {
                got = file.read(contents);
            }
            file.close();
            return new Bytes(contents.flip(), null, null, contents.limit());
        } catch (IOException trouble) {
            file.close();
            throw trouble;
        }
    }

    /** Returns the length of the input in bytes, or -1 for a pipe or stream. */
    public long size() {
        return size;
    }

    /** Returns whether the whole input is in memory. */
    public boolean isLoaded() {
        return stream == null && file == null;
    }

    long position() {
        return end - window.remaining();
    }

    /**
     * Brings the next {@code count} bytes into the window, and returns false if fewer remain. The count must not exceed
     * the window's size.
     */
    boolean has(int count) throws IOException {
        while (window.remaining() < count && !isLoaded()) {
            window.compact();
            int got;
            if (stream != null) {
                got = stream.read(window.array(), window.arrayOffset() + window.position(), window.remaining());
                window.position(window.position() + Math.max(0, got));
            } else {
                got = Objects.requireNonNull(file).read(window);
            }
            window.flip();
            if (got < 0) {
                return false;
            }
            end += got;
        }
        return window.remaining() >= count;
    }

    /** Returns up to {@code count} of the next bytes as Latin-1 text, without consuming them. */
    String peek(int count) throws IOException {
        byte[] start = new byte[has(count) ? count : window.remaining()];
        window.get(window.position(), start);
        return new String(start, StandardCharsets.ISO_8859_1);
    }

    /** Reads the next {@code count} bytes as Latin-1 text. */
    String text(int count) throws IOException {
        String text = peek(count);
        skip(count);
        return text;
    }

    /** Reads the next {@code count} bytes into a new buffer. */
    ByteBuffer take(int count, ByteOrder order) throws IOException {
        return ByteBuffer.wrap(take(count)).order(order);
    }

    /** Reads the next {@code count} bytes into a new array. The count may exceed the window's size. */
    byte[] take(int count) throws IOException {
        byte[] copy = new byte[count];
        for (int at = 0; at < count; ) {
            if (!has(1)) {
                throw new EOFException();
            }
            int step = Math.min(count - at, window.remaining());
            window.get(copy, at, step);
            at += step;
        }
        return copy;
    }

    /** Skips {@code count} bytes. If fewer remain, it moves to the end and throws {@link EOFException}. */
    void skip(long count) throws IOException {
        long left = count;
        if (size >= 0) {
            left = Math.max(0, count - (size - position()));
            seek(position() + count - left);
        }
        while (left > 0 && has(1)) {
            int step = (int) Math.min(left, window.remaining());
            window.position(window.position() + step);
            left -= step;
        }
        if (left > 0) {
            throw new EOFException();
        }
    }

    /** Moves to an offset in bytes. The input must have a known {@link #size}. */
    public void seek(long position) throws IOException {
        if (position <= end && position >= end - window.limit()) {
            window.position((int) (position - end + window.limit()));
        } else {
            Objects.requireNonNull(file).position(position);
            window.limit(0);
            end = position;
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    /** Returns a copy of the whole input, which must be {@linkplain #isLoaded in memory}. */
    public byte[] toArray() {
        byte[] all = new byte[window.limit()];
        window.get(0, all);
        return all;
    }
}
