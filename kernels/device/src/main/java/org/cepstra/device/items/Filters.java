package org.cepstra.device.items;

/**
 * Windows, filters and simple functions of one frame of a {@link FrameTile}. In every method, x is the address of the
 * frame's input and y that of its output, and each worker computes whole output values.
 */
public final class Filters {
    /** The zeros that must follow a frame for {@link #autocorrelation}, which reads four samples at a time. */
    public static final int PADDING = 3;

    /** Samples in a partial sum. One long sum of equal floats would drift past the tolerance. */
    private static final int BLOCK = 256;

    private Filters() {}

    /**
     * Computes {@code y(n) = w(n) (x(n) - a x(n-1))}, and pads it with zeros. The table holds a rounded to 0 or 1, what
     * the rounding added, and then w. The product with the rounded a is exact, so a slow signal, whose two terms nearly
     * cancel, keeps its digits.
     */
    static void window(int worker, int workers, float[] tile, int x, int y, int table, int length, int padded) {
        float rounded = tile[table];
        float excess = tile[table + 1];
        for (int n = worker; n < length; n += workers) {
            float previous = tile[x + Math.max(n - 1, 0)];
            tile[y + n] = (tile[x + n] - rounded * previous + excess * previous) * tile[table + 2 + n];
        }
        for (int n = length + worker; n < padded; n += workers) {
            tile[y + n] = 0;
        }
    }

    /** Computes {@code r(m) = sum x(n) x(n+m)}. Four separate sums let the multiplications overlap. */
    static void autocorrelation(int worker, int workers, float[] tile, int x, int y, int length, int lags) {
        for (int lag = worker; lag < lags; lag += workers) {
            int terms = length - lag;
            float sum = 0;
            for (int first = 0; first < terms; first += BLOCK) {
                int end = x + Math.min(terms, first + BLOCK);
                float part0 = 0;
                float part1 = 0;
                float part2 = 0;
                float part3 = 0;
                for (int n = x + first; n < end; n += 4) {
                    part0 += tile[n] * tile[n + lag];
                    part1 += tile[n + 1] * tile[n + lag + 1];
                    part2 += tile[n + 2] * tile[n + lag + 2];
                    part3 += tile[n + 3] * tile[n + lag + 3];
                }
                sum += (part0 + part1) + (part2 + part3);
            }
            tile[y + lag] = sum;
        }
    }

    /**
     * Computes {@code y = M x}. For each row of M, the table holds its first column that is not zero, its number of
     * weights, and their place in the table. The weights follow.
     */
    static void linearMap(int worker, int workers, float[] tile, int x, int y, int table, int outputs) {
        for (int i = worker; i < outputs; i += workers) {
            int in = x + (int) tile[table + 3 * i];
            int count = (int) tile[table + 3 * i + 1];
            int weights = table + (int) tile[table + 3 * i + 2];
            float sum = 0;
            for (int j = 0; j < count; j++) {
                sum += tile[weights + j] * tile[in + j];
            }
            tile[y + i] = sum;
        }
    }

    /** Computes {@code y(n) = sum h(k) x(n - k)} as [filter][n]. The table is [filter][tap]. */
    static void convolution(
            int worker, int workers, float[] tile, int x, int y, int table, int filters, int taps, int length) {
        for (int i = worker; i < filters * length; i += workers) {
            int filter = i / length;
            int h = table + filter * taps;
            int newest = x + i - filter * length + taps - 1;
            float sum = 0;
            for (int k = 0; k < taps; k++) {
                sum += tile[h + k] * tile[newest - k];
            }
            tile[y + i] = sum;
        }
    }

    /** Multiplies by the table's one value, in place. */
    static void scale(int worker, int workers, float[] tile, int x, int table, int columns) {
        float factor = tile[table];
        for (int i = x + worker; i < x + columns; i += workers) {
            tile[i] *= factor;
        }
    }

    /** Rectifies in place. The table holds the threshold, then -1 for full-wave or 1 for half-wave. */
    static void rectify(int worker, int workers, float[] tile, int x, int table, int columns) {
        float threshold = tile[table];
        float sign = tile[table + 1];
        for (int i = x + worker; i < x + columns; i += workers) {
            tile[i] = Math.max(Math.max(tile[i], tile[i] * sign) - threshold, 0);
        }
    }

    /** Takes {@code ln max(x, floor)} in place. The table holds the floor. */
    static void logarithm(int worker, int workers, float[] tile, int x, int table, int columns) {
        float floor = tile[table];
        for (int i = x + worker; i < x + columns; i += workers) {
            tile[i] = Elementary.log(tile[i], floor);
        }
    }
}
