package org.cepstra.features;

import org.cepstra.kernels.Batch;

/** Slopes by regression: {@code d_t = sum_k k (c_t+k - c_t-k) / (2 sum_k k^2)}, with the end frames repeated. */
final class Deltas {
    private Deltas() {}

    /**
     * Fills {@code width} columns of one utterance's rows with the slopes of the {@code width} columns before them.
     *
     * @param column the first column to fill
     */
    static void fill(Batch frames, int firstRow, int rows, int column, int width, int window) {
        float[] data = frames.data();
        int stride = frames.columns();
        int origin = frames.offset(firstRow) + column;
        float scale = 3f / (window * (window + 1) * (2 * window + 1));
        for (int t = 0; t < rows; t++) {
            int out = origin + t * stride;
            for (int k = 1; k <= window; k++) {
                int later = origin - width + Math.min(t + k, rows - 1) * stride;
                int earlier = origin - width + Math.max(t - k, 0) * stride;
                for (int c = 0; c < width; c++) {
                    data[out + c] = (k == 1 ? 0 : data[out + c]) + k * scale * (data[later + c] - data[earlier + c]);
                }
            }
        }
    }
}
