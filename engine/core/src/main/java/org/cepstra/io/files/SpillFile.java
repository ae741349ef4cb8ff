package org.cepstra.io.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file for floats that do not fit in the heap. The file is deleted when it is closed or the process ends.
 * One thread may append, and any number may read. A full disk causes an {@link UncheckedIOException}.
 */
public final class SpillFile implements AutoCloseable {
    /** The most floats in one transfer. The JDK allocates a native buffer as large as a transfer, and keeps it. */
    private static final int AT_ONCE = 1 << 15;

    private final FileChannel channel;
    private long length;

    public SpillFile() {
        try {
            channel = FileChannel.open(
                    Files.createTempFile("cepstra", ".spill"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException trouble) {
            throw Trouble.ofTemporaryFolder(trouble);
        }
    }

    /** Returns the number of floats in the file. */
    public long length() {
        return length;
    }

    /** Appends the values, and returns the position of the first one, counted in floats. */
    public long append(float[] values) {
        long start = length;
        ByteBuffer bytes = buffer(values.length);
        for (int at = 0; at < values.length; at += AT_ONCE) {
            int count = Math.min(AT_ONCE, values.length - at);
            bytes.clear().limit(count * Float.BYTES).asFloatBuffer().put(values, at, count);
            try {
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
            } catch (IOException trouble) {
                throw Trouble.ofTemporaryFolder(trouble);
            }
        }
        length += values.length;
        return start;
    }

    /** Reads {@code size} values from position {@code start}, which is counted in floats. */
    public float[] read(long start, int size) {
        float[] values = new float[size];
        ByteBuffer bytes = buffer(size);
        for (int at = 0; at < size; at += AT_ONCE) {
            int count = Math.min(AT_ONCE, size - at);
            bytes.clear().limit(count * Float.BYTES);
            try {
                while (bytes.hasRemaining()) {
                    if (channel.read(bytes, (start + at) * Float.BYTES + bytes.position()) < 0) {
                        throw new EOFException();
                    }
                }
            } catch (IOException trouble) {
                throw Trouble.ofTemporaryFolder(trouble);
            }
            bytes.flip().asFloatBuffer().get(values, at, count);
        }
        return values;
    }

    private static ByteBuffer buffer(int values) {
        return ByteBuffer.allocate(Math.min(AT_ONCE, values) * Float.BYTES).order(ByteOrder.nativeOrder());
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException trouble) {
            throw Trouble.ofTemporaryFolder(trouble);
        }
    }
}
