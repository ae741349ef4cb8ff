package org.cepstra.featurefile;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;

/** The kinds of feature file. Each holds a matrix [frame][value]. */
public enum FeatureFormat {
    NPY("npy"),
    HTK("htk", "mfc", "mfcc", "fbk", "plp", "fea"),
    /** Kaldi's archive, which holds many. */
    ARK("ark"),
    /** Numbers alone, with no header. */
    CSV("csv");

    /** Its square must still be a float. */
    private static final float LARGEST_VALUE = 1e15f;

    private static final Map<String, FeatureFormat> BY_EXTENSION = new HashMap<>();

    static {
        for (FeatureFormat format : values()) {
            format.extensions.forEach(extension -> BY_EXTENSION.put(extension, format));
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> extensions;

    FeatureFormat(String... extensions) {
        this.extensions = List.of(extensions);
    }

    /** The usual one, with no dot. */
    public String extension() {
        return extensions.getFirst();
    }

    /** By the file's extension. */
    public static Optional<FeatureFormat> of(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String extension = name.substring(name.lastIndexOf('.') + 1);
        return Optional.ofNullable(name.contains(".") ? BY_EXTENSION.get(extension) : null);
    }

    /**
     * Reads a matrix. A file that cannot be used raises {@link InputException}, whose message leaves the name to the
     * caller.
     *
     * @param offset where the matrix begins in an archive, as an index gives it; 0 for an archive of one, and for the
     *     other formats
     */
    public Batch read(Path file, long offset) throws IOException {
        try {
            Batch matrix = switch (this) {
                case NPY -> Npy.read(contents(file));
                case HTK -> HtkFile.read(contents(file));
                case ARK -> KaldiArchive.read(file, offset);
                case CSV -> CsvMatrix.read(file);
            };
            for (int i = 0; i < matrix.data().length; i++) {
                if (!(Math.abs(matrix.data()[i]) <= LARGEST_VALUE)) {
                    throw new InputException("frame " + i / matrix.columns() + " holds " + matrix.data()[i]
                            + ", which cannot be scored");
                }
            }
            return matrix;
        } catch (BufferUnderflowException | EOFException ended) {
            throw Values.cutOff();
        }
    }

    private static ByteBuffer contents(Path file) throws IOException {
        Values.checkFitsHeap(Files.size(file));
        return ByteBuffer.wrap(Files.readAllBytes(file));
    }

    /** Writes one matrix as a whole file; in an archive it has the key "features". HTK's header needs the front end. */
    public void write(Batch matrix, FrontEnd frontEnd, OutputStream out) throws IOException {
        write(FeatureMatrix.of(matrix), frontEnd, out);
    }

    /** The same for a matrix that comes in pieces. */
    public void write(FeatureMatrix matrix, FrontEnd frontEnd, OutputStream out) throws IOException {
        switch (this) {
            case NPY -> Npy.write(matrix, out);
            case HTK -> HtkFile.write(matrix, frontEnd, out);
            case ARK -> new KaldiArchive(out).write("features", matrix);
            case CSV -> {
                for (Batch piece : matrix.pieces()) {
                    CsvMatrix.write(piece, out);
                }
            }
        }
    }

    /** Whether a file is a table of numbers, as far as its start shows, and so no manifest. */
    public static boolean isNumericTable(Path file) {
        return CsvMatrix.isNumeric(file);
    }
}
