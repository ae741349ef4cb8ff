package org.cepstra.parallel.memory;

import org.cepstra.kernels.Batch;

/** Backs batches of any shape with one array, which grows to the largest. A batch holds until the next is made. */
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
