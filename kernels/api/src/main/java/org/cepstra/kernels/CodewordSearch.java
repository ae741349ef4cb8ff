package org.cepstra.kernels;

/** Finds each vector's nearest codeword by squared Euclidean distance. An exact tie goes to the lowest index. */
public interface CodewordSearch {
    /** Returns the number of values in a vector or a codeword. */
    int dimension();

    /**
     * Writes the nearest codeword's index and squared distance for each row, into arrays of shape [row]. A row that
     * holds NaN or infinity gets the index 0 and a distance that is not finite.
     */
    void search(Batch vectors, int[] indices, float[] distances, Scratch scratch);

    /** Returns the nearest codeword's index for each vector of a row-major array [vector][dimension]. */
    default int[] search(float[] vectors) {
        Batch batch = Batch.of(vectors, dimension());
        int[] indices = new int[batch.rows()];
        search(batch, indices, new float[batch.rows()], new Scratch());
        return indices;
    }
}
