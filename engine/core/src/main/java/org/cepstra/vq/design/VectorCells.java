package org.cepstra.vq.design;

/** How training vectors fall among some codewords: all that the design of a codebook needs to know of them. */
public interface VectorCells<C extends VectorCells<C>> {
    float[][] codewords();

    /** The same vectors under other codewords. */
    C under(float[][] others);

    /** The codeword of an empty cell moves to one of the vectors that are worst served. */
    float[][] centroids();

    /** The summed distance within each cell. */
    double[] cellDistortions();
}
