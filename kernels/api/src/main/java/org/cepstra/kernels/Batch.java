package org.cepstra.kernels;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of floats seen through a caller's array: one row for each frame or vector. It copies nothing.
 *
 * <p>Every kernel takes every layout:
 *
 * <ul>
 *   <li>{@linkplain #of Row-major}, the plain array.
 *   <li>{@linkplain #frames Frames} of a signal, which start anywhere and may overlap. For input only.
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

    /** The whole array, row-major. */
    public static Batch of(float[] data, int columns) {
        if (columns < 1 || data.length % columns != 0) {
            throw new IllegalArgumentException(data.length + " values do not make whole rows of " + columns);
        }
        return of(data, data.length / columns, columns);
    }

    /** The first rows of a row-major array. */
    public static Batch of(float[] data, int rows, int columns) {
        return tiled(data, rows, columns, 1);
    }

    /** A tiled view of an array that holds at least {@link #size} values. */
    public static Batch tiled(float[] data, int rows, int columns, int lanes) {
        int size = size(rows, columns, lanes);
        if (data.length < size) {
            throw new IllegalArgumentException(
                    rows + " rows of " + columns + " need " + size + " values, but the array has " + data.length);
        }
        return new Batch(data, rows, columns, lanes, null);
    }

    /** A new batch of zeros; row-major if lanes is 1. */
    public static Batch allocate(int rows, int columns, int lanes) {
        return tiled(new float[size(rows, columns, lanes)], rows, columns, lanes);
    }

    /** Every whole frame of a signal: row t is the {@code length} samples from {@code t * shift}. */
    public static Batch frames(float[] samples, int length, int shift) {
        if (length < 1 || shift < 1) {
            throw new IllegalArgumentException("frame length and shift must be positive");
        }
        int[] starts = new int[samples.length < length ? 0 : 1 + (samples.length - length) / shift];
        Arrays.setAll(starts, t -> t * shift);
        return frames(samples, starts, starts.length, length);
    }

    /** Frames that begin at the first {@code rows} of the given samples. {@code starts} is not copied. */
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

    /** The array length that this shape needs, padding included. */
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

    /** The backing array itself. */
    public float[] data() {
        return data;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Rows in a tile, which is also the distance between two columns of a row. */
    public int lanes() {
        return lanes;
    }

    /** Whether rows are unbroken and follow each other with no gap or overlap. */
    public boolean isRowMajor() {
        return lanes == 1 && starts == null;
    }

    /** Where a row begins: its column c is {@code data()[offset(row) + c * lanes()]}. */
    public int offset(int row) {
        if (starts != null) {
            return starts[row];
        }
        int lane = row & (lanes - 1);
        return (row - lane) * columns + lane;
    }

    public float get(int row, int column) {
        return data[index(row, column)];
    }

    public void set(int row, int column, float value) {
        data[index(row, column)] = value;
    }

    /** A copy of one row. */
    public float[] row(int row) {
        float[] copy = new float[columns];
        for (int column = 0; column < columns; column++) {
            copy[column] = get(row, column);
        }
        return copy;
    }

    /** Copies the values into a batch of the same shape, in any layout. */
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
