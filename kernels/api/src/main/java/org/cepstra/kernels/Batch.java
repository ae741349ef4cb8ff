package org.cepstra.kernels;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A view of a caller's float array as a matrix, with one row for each frame or vector. It copies nothing.
 *
 * <p>A batch has one of three layouts, and every kernel accepts all three:
 *
 * <ul>
 *   <li>{@linkplain #of Row-major}: a plain array of shape [row][column].
 *   <li>{@linkplain #frames Frames} of a signal, which start anywhere and may overlap. This layout is for input only.
 *   <li>{@linkplain #tiled Tiled}: [tile][column][lane], where row = tile x lanes + lane. One column of a tile is one
 *       vector register, so a backend with that many {@linkplain Backend#lanes lanes} needs no transposition. Lanes
 *       past the last row are padding: they may hold anything, and kernels may overwrite them.
 * </ul>
 */
public final class Batch {
    private final float[] data;
    private final int rows;
    private final int columns;
    private final int lanes;
    private final int @Nullable [] starts;

    private Batch(float[] data, int rows, int columns, int lanes, int @Nullable [] starts) {
        this.data = data;
        this.rows = rows;
        this.columns = columns;
        this.lanes = lanes;
        this.starts = starts;
    }

    /** Views a whole array as row-major rows. Its length must be a multiple of {@code columns}. */
    public static Batch of(float[] data, int columns) {
        if (columns < 1 || data.length % columns != 0) {
            throw new IllegalArgumentException(data.length + " values do not make whole rows of " + columns);
        }
        return of(data, data.length / columns, columns);
    }

    /** Views the first {@code rows * columns} values of an array as row-major rows. */
    public static Batch of(float[] data, int rows, int columns) {
        return tiled(data, rows, columns, 1);
    }

    /** Views an array as tiles of {@code lanes} rows. The array must hold at least {@link #size} values. */
    public static Batch tiled(float[] data, int rows, int columns, int lanes) {
        int size = size(rows, columns, lanes);
        if (data.length < size) {
            throw new IllegalArgumentException(
                    rows + " rows of " + columns + " need " + size + " values, but the array has " + data.length);
        }
        return new Batch(data, rows, columns, lanes, null);
    }

    /** Allocates a tiled batch of zeros. With one lane, the batch is row-major. */
    public static Batch allocate(int rows, int columns, int lanes) {
        return tiled(new float[size(rows, columns, lanes)], rows, columns, lanes);
    }

    /** Views every whole frame of a signal: row t is the {@code length} samples that begin at {@code t * shift}. */
    public static Batch frames(float[] samples, int length, int shift) {
        if (length < 1 || shift < 1) {
            throw new IllegalArgumentException("frame length and shift must be positive");
        }
        int[] starts = new int[samples.length < length ? 0 : 1 + (samples.length - length) / shift];
        Arrays.setAll(starts, t -> t * shift);
        return frames(samples, starts, starts.length, length);
    }

    /**
     * Views frames that begin anywhere in a signal: row t is the {@code length} samples that begin at
     * {@code starts[t]}. Only the first {@code rows} starts are used, and {@code starts} is not copied.
     */
    public static Batch frames(float[] samples, int[] starts, int rows, int length) {
        if (length < 1 || rows < 0 || rows > starts.length) {
            throw new IllegalArgumentException("frames need a positive length and a start for each row");
        }
        for (int row = 0; row < rows; row++) {
            if (starts[row] < 0 || starts[row] > samples.length - length) {
                throw new IllegalArgumentException("frame " + row + " lies outside the signal");
            }
        }
        return new Batch(samples, rows, length, 1, starts);
    }

    /** Returns the array length that a batch of this shape needs, padding included. Lanes must be a power of two. */
    public static int size(int rows, int columns, int lanes) {
        if (rows < 0 || columns < 1 || lanes < 1 || Integer.bitCount(lanes) != 1) {
            throw new IllegalArgumentException("a batch needs rows >= 0, columns >= 1 and lanes a power of two, not "
                    + rows + ", " + columns + " and " + lanes);
        }
        long size = Math.ceilDiv((long) rows, lanes) * lanes * columns;
        if (size > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException(rows + " rows of " + columns + " do not fit one array; split the batch");
        }
        return (int) size;
    }

    /** Returns the backing array itself, not a copy. */
    public float[] data() {
        return data;
    }

    /** Returns the number of rows, not counting padding. */
    public int rows() {
        return rows;
    }

    /** Returns the number of values in a row. */
    public int columns() {
        return columns;
    }

    /** Returns the number of rows in a tile, which is also the distance in the array between two columns of a row. */
    public int lanes() {
        return lanes;
    }

    /** Returns whether the layout is row-major, and so neither tiles nor frames of a signal. */
    public boolean isRowMajor() {
        return lanes == 1 && starts == null;
    }

    /** Returns the index at which a row begins. Its column c is {@code data()[offset(row) + c * lanes()]}. */
    public int offset(int row) {
        if (starts != null) {
            return starts[row];
        }
        int lane = row & (lanes - 1);
        return (row - lane) * columns + lane;
    }

    /** Returns the value at a row and a column, both counted from 0. */
    public float get(int row, int column) {
        return data[index(row, column)];
    }

    /** Writes a value into the backing array at a row and a column, both counted from 0. */
    public void set(int row, int column, float value) {
        data[index(row, column)] = value;
    }

    /** Returns a copy of one row. */
    public float[] row(int row) {
        float[] copy = new float[columns];
        for (int column = 0; column < columns; column++) {
            copy[column] = get(row, column);
        }
        return copy;
    }

    /** Copies the values into another batch, which must have the same shape but may have any layout. */
    public void copyTo(Batch other) {
        if (other.rows != rows || other.columns != columns) {
            throw new IllegalArgumentException("a copy needs " + rows + " rows of " + columns);
        }
        for (int row = 0; row < rows; row++) {
            int from = offset(row);
            int to = other.offset(row);
            for (int column = 0; column < columns; column++) {
                other.data[to + column * other.lanes] = data[from + column * lanes];
            }
        }
    }

    private int index(int row, int column) {
        return offset(Objects.checkIndex(row, rows)) + Objects.checkIndex(column, columns) * lanes;
    }
}
