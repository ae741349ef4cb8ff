package org.cepstra.device;

import java.util.function.LongBinaryOperator;

/**
 * The shape of a tile of vectors against a chunk of a model.
 *
 * @param vectors the vectors in the tile; the model is read from global memory once for all of them
 * @param entries the codewords or Gaussians in a chunk
 */
record BlockShape(int vectors, int entries) {
    /** A work item computes a block of this many vectors by this many entries. */
    private static final int BLOCK = 4;

    /** 64 by 64 gives a block to each item of the largest group. */
    private static final int MOST = 64;

    /**
     * Finds the largest shape that fits local memory. The chunk shrinks first, because only the number of vectors
     * decides the traffic.
     *
     * @param floats gives the size of a tile from its vectors and entries
     */
    static BlockShape fitting(int room, int entriesInAll, LongBinaryOperator floats) {
        int vectors = MOST;
        int entries = Math.min(MOST, BLOCK * Math.ceilDiv(entriesInAll, BLOCK));
        while (floats.applyAsLong(vectors, entries) > room && vectors > BLOCK) {
            if (entries > Math.max(BLOCK, vectors / 4)) {
                entries -= BLOCK;
            } else {
                vectors /= 2;
            }
        }
        return new BlockShape(vectors, entries);
    }
}
