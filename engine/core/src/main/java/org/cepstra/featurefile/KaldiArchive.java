package org.cepstra.featurefile;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;

/**
 * Kaldi's binary archive of matrices. An instance writes an archive, and {@link FeatureFormat#read} reads from one.
 *
 * <p>Each entry is a key, a space, the bytes {@code \0B}, a type, and a little-endian matrix. The types are FM for
 * floats, DM for doubles, and CM, CM2 and CM3 for compressed matrices. Only FM is written.
 */
public final class KaldiArchive {
    private static final int LONGEST_KEY = 4096;

    private final OutputStream out;
    private long written;

    /**
     * One entry of an archive.
     *
     * @param key the name of the utterance
     * @param offset the byte of the file at which its matrix begins
     */
    public record Entry(String key, long offset) {}

    /**
     * Starts an archive on a stream, which the caller closes. Offsets are counted from the stream's present position.
     */
    public KaldiArchive(OutputStream out) {
        this.out = out;
    }

    /**
     * Appends a matrix [frame][value], and returns its offset in bytes, for the archive's index (its {@code .scp}
     * file).
     *
     * @throws IllegalArgumentException if the key is empty, or holds a space or a control character
     */
    public long write(String key, Batch matrix) throws IOException {
        return write(key, FeatureMatrix.of(matrix));
    }

    /** Appends a matrix that is given in pieces, and returns its offset in bytes. */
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

    /**
     * Lists the entries of an archive. If the file ends inside a matrix's values, that entry is listed, and reading it
     * fails.
     */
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
                throw new InputException("holds " + entries.size()
                        + " matrices, not one; add the offset of one, or give the archive itself as the data");
            }
            at = entries.getFirst().offset;
        }
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            ByteBuffer start = bytes(channel, at, 32);
            Header header = Header.read(start);
            Values.checkFitsHeap(Math.min(header.bytes(), channel.size() - at));
            ByteBuffer body = bytes(channel, at + start.position(), header.bytes());
            return header.type.startsWith("CM")
                    ? header.decompress(body)
                    : Values.read(body, header.rows, header.columns, header.bytesEach());
        }
    }

    /** Reads up to {@code most} bytes, beginning at the offset {@code at}. */
    private static ByteBuffer bytes(SeekableByteChannel channel, long at, long most) throws IOException {
        byte[] bytes = new byte[Math.clamp(Math.min(most, channel.size() - at), 0, Integer.MAX_VALUE - 8)];
        int count = Channels.newInputStream(channel.position(at)).readNBytes(bytes, 0, bytes.length);
        return ByteBuffer.wrap(bytes, 0, count).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Reads a word and the space that ends it. */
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

    /** A matrix's header. In a compressed matrix, the values lie from {@code least} to {@code least + range}. */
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
                    throw new InputException("expected a binary Kaldi matrix; convert a text archive with copy-feats");
            };
            if (header.rows < 0 || header.columns < 0 || header.columns > 1 << 20) {
                throw new InputException("a matrix has the impossible shape " + header.rows + " x " + header.columns);
            }
            return header;
        }

        /** Reads an integer, which Kaldi precedes by a byte that gives its size. */
        private static int sized(ByteBuffer bytes) {
            bytes.get();
            return bytes.getInt();
        }

        int bytesEach() {
            return switch (type) {
                case "DM" -> Double.BYTES;
                case "FM" -> Float.BYTES;
                case "CM2" -> Short.BYTES;
                default -> 1;
            };
        }

        /** Returns the size of the matrix after its header. In CM, that includes four 16-bit percentiles a column. */
        long bytes() {
            return (long) rows * columns * bytesEach() + (type.equals("CM") ? 8L * columns : 0);
        }

        Batch decompress(ByteBuffer body) throws InputException {
            Batch matrix = Values.allocate(rows, columns, 1, body.remaining());
            if (!type.equals("CM")) {
                for (int i = 0; i < matrix.data().length; i++) {
                    float share = type.equals("CM2") ? body.getChar() / 65_535f : Byte.toUnsignedInt(body.get()) / 255f;
                    matrix.data()[i] = least + range * share;
                }
                return matrix;
            }
            // CM stores four percentiles of each column (0, 25, 75 and 100), and then one byte for each value, column
            // by column. The bytes 0, 64, 192 and 255 stand for those percentiles, and the others are interpolated.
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
