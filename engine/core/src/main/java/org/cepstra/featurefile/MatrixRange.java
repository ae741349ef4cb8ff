package org.cepstra.featurefile;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Batch;
import org.jspecify.annotations.Nullable;

/**
 * Some rows and columns of a matrix, in the notation of a Kaldi index: {@code [3:7]}, {@code [3:7,0:12]} or {@code
 * [:,0:12]}. Rows and columns are counted from 0, and both ends are included.
 */
public final class MatrixRange {
    /** Stands for the last row or column, whatever the size of the matrix. */
    private static final int LAST = -1;

    /** The whole matrix. */
    public static final MatrixRange ALL = new MatrixRange(new Span(0, LAST), new Span(0, LAST));

    /**
     * As in Kaldi, a range may name this many rows that the matrix lacks. Ranges are computed from rounded times, and
     * no frame begins in the last few milliseconds of a recording.
     */
    private static final int MOST_MISSING_ROWS = 3;

    private static final String SPAN = "\\s*(?:(\\d{1,9})\\s*:\\s*(\\d{1,9})|:)\\s*";
    private static final Pattern NOTATION = Pattern.compile("\\[" + SPAN + "(?:," + SPAN + ")?]");

    private final Span rows;
    private final Span columns;

    private record Span(int first, int last) {
        int lastOf(int size) {
            return last == LAST ? size - 1 : last;
        }

        @Override
        public String toString() {
            return last == LAST ? ":" : first + ":" + last;
        }
    }

    private MatrixRange(Span rows, Span columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /**
     * Parses a range, with its brackets.
     *
     * @throws IllegalArgumentException if the text is not a range, or the range runs backwards
     */
    public static MatrixRange parse(String text) {
        Matcher parts = NOTATION.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(text + " is not a range such as [3:7], [3:7,0:12] or [:,0:12]");
        }
        return new MatrixRange(span(parts, 1), span(parts, 3));
    }

    private static Span span(Matcher parts, int group) {
        if (parts.group(group) == null) {
            return new Span(0, LAST);
        }
        Span span = new Span(Integer.parseInt(parts.group(group)), Integer.parseInt(parts.group(group + 1)));
        if (span.first > span.last) {
            throw new IllegalArgumentException("the range " + parts.group() + " ends before it begins");
        }
        return span;
    }

    /**
     * Returns this part of a matrix [frame][value]. If the range ends up to three rows after the matrix, the rows that
     * exist are returned with a warning.
     *
     * @throws InputException if the range lies outside the matrix in any other way
     */
    public Batch of(Batch matrix, Consumer<String> warnings) throws InputException {
        if (equals(ALL)) {
            return matrix;
        }
        int missing = rows.lastOf(matrix.rows()) + 1 - matrix.rows();
        int lastColumn = columns.lastOf(matrix.columns());
        if (rows.first >= matrix.rows() || missing > MOST_MISSING_ROWS || lastColumn >= matrix.columns()) {
            throw new InputException("the range " + this + " lies outside its matrix of " + matrix.rows() + " rows and "
                    + matrix.columns() + " columns, which are counted from 0");
        }
        if (missing > 0) {
            warnings.accept("the range " + this + " runs on past the " + matrix.rows() + " rows of its matrix");
        }
        int height = matrix.rows() + Math.min(0, missing) - rows.first;
        int width = lastColumn + 1 - columns.first;
        Batch part = Batch.allocate(height, width, 1);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                part.set(row, column, matrix.get(rows.first + row, columns.first + column));
            }
        }
        return part;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MatrixRange that && rows.equals(that.rows) && columns.equals(that.columns);
    }

    @Override
    public int hashCode() {
        return 31 * rows.hashCode() + columns.hashCode();
    }

    /** Returns the range in the notation that {@link #parse} reads. */
    @Override
    public String toString() {
        return "[" + rows + (columns.last == LAST ? "" : "," + columns) + "]";
    }
}
