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

/** A file, a pipe or a buffer, seen through a window that moves along it. It waits for no more than it is asked for. */
public final class Bytes implements Closeable {
    /** Holds a frame of the most channels of the widest samples. */
    private static final int WINDOW = Limits.MOST_CHANNELS * Double.BYTES;

    /** What is unread lies between its position and its limit. */
    final ByteBuffer window;

    private final @Nullable InputStream stream;
    private final @Nullable SeekableByteChannel file;

    /** -1 if it is not known, and then there is no seeking. */
    private final long size;

    /** Where the window's limit lies in the whole. */
    private long end;

    private Bytes(ByteBuffer window, @Nullable InputStream stream, @Nullable SeekableByteChannel file, long size) {
        this.window = window;
        this.stream = stream;
        this.file = file;
        this.size = size;
        end = window.limit();
    }

    /** What remains of a buffer, whose position does not move. */
    public static Bytes of(ByteBuffer contents) {
        return new Bytes(contents.slice(), null, null, contents.remaining());
    }

    /** A stream, which {@link #close} leaves open. */
    public static Bytes of(InputStream stream) {
        return new Bytes(ByteBuffer.allocate(WINDOW).limit(0), stream, null, -1);
    }

    /** Opens a file. One of up to {@code loadUpTo} bytes is read at once, and closed again. */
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

    /** The length of the whole; -1 for a pipe. */
    public long size() {
        return size;
    }

    /** Whether all of it is in memory. */
    public boolean isLoaded() {
        return stream == null && file == null;
    }

    long position() {
        return end - window.remaining();
    }

    /** Whether that many bytes, no more than a window's worth, are left. If so they are in the window. */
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

    /** Up to that many of the next bytes, each as a character, which stay unread. */
    String peek(int count) throws IOException {
        byte[] start = new byte[has(count) ? count : window.remaining()];
        window.get(window.position(), start);
        return new String(start, StandardCharsets.ISO_8859_1);
    }

    /** The next bytes, each as a character. */
    String text(int count) throws IOException {
        String text = peek(count);
        skip(count);
        return text;
    }

    /** A copy of the next bytes. */
    ByteBuffer take(int count, ByteOrder order) throws IOException {
        if (!has(count)) {
            throw new EOFException();
        }
        byte[] copy = new byte[count];
        window.get(copy);
        return ByteBuffer.wrap(copy).order(order);
    }

    /** Throws {@link EOFException}, and is then at the end, if there are fewer. */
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

    /** Only where the size is known. */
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

    /** A copy of all of it, if it {@link #isLoaded}. */
    public byte[] toArray() {
        byte[] all = new byte[window.limit()];
        window.get(0, all);
        return all;
    }
}
