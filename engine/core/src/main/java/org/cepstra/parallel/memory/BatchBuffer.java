package org.cepstra.parallel.memory;

import org.cepstra.kernels.Batch;

/**
 * Provides batches of any shape from one reused array, which grows as needed. A batch is valid only until the next one
 * is requested.
 */
public final class BatchBuffer {
    private float[] data = {};

    public Batch batch(int rows, int columns, int lanes) {
        int size = Batch.size(rows, columns, lanes);
        if (data.length < size) {
            data = new float[size];
        }
        return Batch.tiled(data, rows, columns, lanes);
    }
}
