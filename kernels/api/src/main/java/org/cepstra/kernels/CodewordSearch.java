package org.cepstra.kernels;

/** Finds each vector's nearest codeword by squared Euclidean distance. An exact tie goes to the lowest index. */
public interface CodewordSearch {
    int dimension();

    /**
     * Writes an index and a squared distance for each row. A row that is not finite gets index 0 and a distance that
     * is not finite.
     */
    void search(Batch vectors, int[] indices, float[] distances, Scratch scratch);

    /** The indices for row-major vectors. */
    default int[] search(float[] vectors) {
        Batch batch = Batch.of(vectors, dimension());
        int[] indices = new int[batch.rows()];
        search(batch, indices, new float[batch.rows()], new Scratch());
        return indices;
    }
}
