package org.cepstra.device;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

/** Presents a row kernel whose output rows are [index, distance] as a codeword search. */
record DeviceSearch(RowKernel kernel) implements CodewordSearch {
    @Override
    public int dimension() {
        return kernel.inputs();
    }

    @Override
    public void search(Batch vectors, int[] indices, float[] distances, Scratch scratch) {
        Contracts.search(this, vectors, indices, distances);
        float[] results = kernel.apply(vectors).data();
        for (int row = 0; row < vectors.rows(); row++) {
            indices[row] = (int) results[2 * row];
            distances[row] = results[2 * row + 1];
        }
    }
}
