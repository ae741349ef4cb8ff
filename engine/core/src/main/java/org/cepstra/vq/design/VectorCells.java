package org.cepstra.vq.design;

/**
 * A partition of the training vectors into cells, one for each codeword. It is all that {@link Lloyd} needs to know
 * about the vectors.
 *
 * @param <C> the implementing type
 */
public interface VectorCells<C extends VectorCells<C>> {
    /** Returns the codewords, as [codeword][dimension]. */
    float[][] codewords();

    /** Partitions the same vectors by other codewords. */
    C under(float[][] others);

    /**
     * Returns each cell's centroid. An empty cell gets one of the vectors that lie furthest from their own codeword.
     */
    float[][] centroids();

    /** Returns, for each cell, the sum of the distances from its vectors to its codeword. */
    double[] cellDistortions();
}
