package org.cepstra.device.items;

/**
 * The operations of a {@link FrameTile} that look at other frames of a sequence. One work group has the whole sequence.
 *
 * <p>The peak of a sequence is found by a reduction: each work item scans its share of the rows, and then ever fewer
 * items fold those results, until one is left at {@link FrameTile#SIDE}.
 */
final class AcrossFrames {
    private AcrossFrames() {}

    /** Finds the greatest value in the first {@code scanned} columns of this item's rows. */
    static void scanPeak(int item, int items, int in, int columns, int scanned, int[] args, float[] tile, float[] m) {
        float peak = -Float.MAX_VALUE;
        int end = args[FrameTile.END_ROW];
        for (int row = args[FrameTile.FIRST_ROW] + item; row < end; row += items) {
            for (int c = 0; c < scanned; c++) {
                peak = Math.max(peak, m[in + row * columns + c]);
            }
        }
        tile[args[FrameTile.SIDE] + item] = peak;
    }

    /** Reduces {@code count} peaks to {@code kept}. */
    static void foldPeak(int item, int count, int kept, float[] tile, int peaks) {
        int end = item < kept ? count : 0;
        for (int i = item + kept; i < end; i += kept) {
            tile[peaks + item] = Math.max(tile[peaks + item], tile[peaks + i]);
        }
    }

    /** Replaces each x by {@code x / peak + t}, {@code x - peak} or {@code max(x, peak - t)}. The table holds t. */
    static void applyPeak(int worker, int workers, float[] tile, int x, int table, int columns, int code, float peak) {
        float t = tile[table];
        for (int i = x + worker; i < x + columns; i += workers) {
            float value = tile[i];
            float divided = value / Math.max(peak, Float.MIN_NORMAL) + t;
            float other = code == FrameTile.SUBTRACT_PEAK ? value - peak : Math.max(value, peak - t);
            tile[i] = code == FrameTile.DIVIDE_BY_PEAK ? divided : other;
        }
    }

    /**
     * Writes {@code d_t = sum_k k (c_t+k - c_t-k) / (2 sum_k k^2)} directly after the columns c, which begin at x. The
     * first and last frame of the tile are repeated. Where they are not the sequence's own, that spoils only the halo.
     *
     * @param before the frames that the tile holds before this one
     * @param after those that it holds after this one
     */
    static void deltas(
            int worker, int workers, float[] tile, int x, int columns, int window, int before, int after, int pitch) {
        float scale = 3f / (float) (window * (window + 1) * (2 * window + 1));
        for (int i = x + worker; i < x + columns; i += workers) {
            float sum = 0;
            for (int k = 1; k <= window; k++) {
                sum += (float) k * (tile[i + Math.min(k, after) * pitch] - tile[i - Math.min(k, before) * pitch]);
            }
            tile[i + columns] = sum * scale;
        }
    }
}
