package org.cepstra.featurefile;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;

/**
 * Kaldi's binary archive. Each entry is a key, a space, and a matrix of floats (FM), doubles (DM), or compressed (CM).
 */
public final class KaldiArchive {
    private static final int LONGEST_KEY = 4096;

    private final OutputStream out;
    private long written;

    /** Where a key's matrix begins. */
    public record Entry(String key, long offset) {}

    /** For writing. */
    public KaldiArchive(OutputStream out) {
        this.out = out;
    }

    /** Appends an entry, and returns the offset that an index gives for it. */
    public long write(String key, Batch matrix) throws IOException {
        return write(key, FeatureMatrix.of(matrix));
    }

    /** The same for a matrix that comes in pieces. */
    public long write(String key, FeatureMatrix matrix) throws IOException {
        if (key.isEmpty() || key.chars().anyMatch(c -> c <= ' ')) {
            throw new IllegalArgumentException("a key cannot be empty or hold a space: " + key);
        }
        byte[] name = (key + " ").getBytes(StandardCharsets.UTF_8);
        byte[] header = ByteBuffer.allocate(15)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\0BFM \4".getBytes(StandardCharsets.US_ASCII))
                .putInt(matrix.rows())
                .put((byte) 4)
                .putInt(matrix.columns())
                .array();
        out.write(name);
        out.write(header);
        Values.write(matrix, ByteOrder.LITTLE_ENDIAN, out);
        long offset = written + name.length;
        written = offset + header.length + (long) Float.BYTES * matrix.rows() * matrix.columns();
        return offset;
    }

    /** The entries of a file. If it ends within a matrix, that one is listed, and fails when it is read. */
    public static List<Entry> entries(Path file) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            for (long at = 0; at < channel.size(); ) {
                ByteBuffer start = bytes(channel, at, LONGEST_KEY);
                String key = token(start);
                entries.add(new Entry(key, at + start.position()));
                Header header = Header.read(start);
                at += start.position() + header.bytes();
            }
        } catch (BufferUnderflowException ended) {
            throw Values.cutOff();
        }
        return entries;
    }

    static Batch read(Path file, long offset) throws IOException {
        long at = offset;
        if (offset == 0) {
            List<Entry> entries = entries(file);
            if (entries.size() != 1) {
                throw new InputException(
                        "holds " + entries.size() + " matrices; give it by itself, or add an offset as its index does");
            }
            at = entries.getFirst().offset;
        }
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            ByteBuffer start = bytes(channel, at, 32);
            Header header = Header.read(start);
            Values.checkFitsHeap(Math.min(header.bytes(), channel.size() - at));
            ByteBuffer body = bytes(channel, at + start.position(), header.bytes());
            return header.type.endsWith("M") && !header.type.equals("CM")
                    ? Values.read(body, header.rows, header.columns, header.type.equals("DM"))
                    : header.decompress(body);
        }
    }

    private static ByteBuffer bytes(SeekableByteChannel channel, long at, long most) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(Math.clamp(Math.min(most, channel.size() - at), 0, Integer.MAX_VALUE - 8));
        channel.position(at);
        int got = 0;
        while (bytes.hasRemaining() && got >= 0) {
            got = channel.read(bytes);
        }
        return bytes.flip().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String token(ByteBuffer bytes) {
        int start = bytes.position();
        int length = 0;
        while (bytes.get() != ' ') {
            length++;
        }
        byte[] text = new byte[length];
        bytes.get(start, text);
        return new String(text, StandardCharsets.UTF_8);
    }

    /** Compressed values are steps of {@code range} above {@code least}. */
    private record Header(String type, int rows, int columns, float least, float range) {
        static Header read(ByteBuffer bytes) throws InputException {
            String type = bytes.getShort() == 'B' << 8 ? token(bytes) : "";
            Header header = switch (type) {
                case "FM", "DM" -> new Header(type, sized(bytes), sized(bytes), 0, 0);
                case "CM", "CM2", "CM3" -> {
                    float least = bytes.getFloat();
                    float range = bytes.getFloat();
                    yield new Header(type, bytes.getInt(), bytes.getInt(), least, range);
                }
                default ->
                    throw new InputException(
                            "no binary Kaldi matrix lies there; convert a text archive with copy-feats");
            };
            if (header.rows < 0 || header.columns < 0 || header.columns > 1 << 20) {
                throw new InputException("a matrix has the impossible shape " + header.rows + " x " + header.columns);
            }
            return header;
        }

        private static int sized(ByteBuffer bytes) {
            bytes.get();
            return bytes.getInt();
        }

        long bytes() {
            long count = (long) rows * columns;
            return switch (type) {
                case "FM" -> 4 * count;
                case "DM" -> 8 * count;
                case "CM" -> 8L * columns + count;
                case "CM2" -> 2 * count;
                default -> count;
            };
        }

        Batch decompress(ByteBuffer body) throws InputException {
            Batch matrix = Values.allocate(rows, columns, 1, body.remaining());
            if (!type.equals("CM")) {
                for (int i = 0; i < matrix.data().length; i++) {
                    matrix.data()[i] = least
                            + range
                                    * (type.equals("CM2")
                                            ? body.getChar() / 65_535f
                                            : Byte.toUnsignedInt(body.get()) / 255f);
                }
                return matrix;
            }
            // Each column has its percentiles 0, 25, 75 and 100, which its bytes 0, 64, 192 and 255 stand for.
            float[] p = new float[4 * columns];
            for (int i = 0; i < p.length; i++) {
                p[i] = least + range * body.getChar() / 65_535f;
            }
            for (int i = 0; i < matrix.data().length; i++) {
                int code = Byte.toUnsignedInt(body.get());
                int at = 4 * (i / rows) + (code <= 64 ? 0 : code <= 192 ? 1 : 2);
                float share = code <= 64 ? code / 64f : code <= 192 ? (code - 64) / 128f : (code - 192) / 63f;
                matrix.set(i % rows, i / rows, p[at] + (p[at + 1] - p[at]) * share);
            }
            return matrix;
        }
    }
}
