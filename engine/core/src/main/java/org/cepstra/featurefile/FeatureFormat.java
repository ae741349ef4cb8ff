package org.cepstra.featurefile;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;

/** The formats of feature files. Each holds a matrix [frame][value]. */
public enum FeatureFormat {
    /** NumPy's file of one array. */
    NPY("npy"),

    /** HTK's parameter file. */
    HTK("htk", "mfc", "mfcc", "fbk", "plp", "fea"),
    /** Kaldi's binary archive, which can hold many matrices. */
    ARK("ark"),
    /** Text, with one line of numbers for each frame and no header. */
    CSV("csv");

    /** The largest magnitude accepted. Scoring squares the values, and the squares must still fit in a float. */
    private static final float LARGEST_VALUE = 1e15f;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> extensions;

    FeatureFormat(String... extensions) {
        this.extensions = List.of(extensions);
    }

    /** Returns the usual file name extension, without the dot. */
    public String extension() {
        return extensions.getFirst();
    }

    /** Returns the format that a file's extension stands for, if any. The file is not opened. */
    public static Optional<FeatureFormat> of(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(format -> format.extensions.stream().anyMatch(extension -> name.endsWith("." + extension)))
                .findFirst();
    }

    /**
     * Reads one matrix, as [frame][value].
     *
     * @param offset the byte at which the matrix begins in a Kaldi archive, as its index gives it; 0 for an archive
     *     that holds one matrix, and for the other formats
     * @throws InputException if the contents cannot be used; the message does not name the file, so the caller should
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

    /**
     * Writes one matrix [frame][value] as a whole file. In a Kaldi archive, its key is {@code features}.
     *
     * @param frontEnd gives the frame period and parameter kind for an HTK header; the other formats ignore it
     */
    public void write(Batch matrix, FrontEnd frontEnd, OutputStream out) throws IOException {
        write(FeatureMatrix.of(matrix), frontEnd, out);
    }

    /** Writes one matrix as a whole file, reading it piece by piece so that it need not fit in memory. */
    public void write(FeatureMatrix matrix, FrontEnd frontEnd, OutputStream out) throws IOException {
        switch (this) {
            case NPY -> Npy.write(matrix, out);
            case HTK -> HtkFile.write(matrix, frontEnd, out);
            case ARK -> new KaldiArchive(out).write("features", matrix);
            case CSV -> CsvMatrix.write(matrix, out);
        }
    }

    /** Returns whether a file begins like a table of numbers. That tells a CSV file of features from a CSV manifest. */
    public static boolean isNumericTable(Path file) {
        return CsvMatrix.isNumeric(file);
    }
}
