package org.cepstra.vq;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.vq.design.VectorCells;

/**
 * Training vectors in memory, divided into the cells of some codewords.
 *
 * @param cells the index of each vector's nearest codeword
 * @param distances each vector's distance from that codeword
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Partition(TrainingSet training, float[][] codewords, int[] cells, float[] distances)
        implements VectorCells<Partition> {
    /** The training vectors [vector][dimension], with the means to search for their nearest codewords. */
    record TrainingSet(Batch vectors, Distance distance, Backend backend, Scratch scratch) {
        /** Assigns each vector to its nearest codeword. */
        Partition partition(float[]... codewords) {
            int[] cells = new int[vectors.rows()];
            float[] distances = new float[vectors.rows()];
            distance.search(codewords, backend).search(vectors, cells, distances, scratch);
            for (int row = 0; row < distances.length; row++) {
                if (!Float.isFinite(distances[row])) {
                    throw new IllegalArgumentException("training vector " + row + " is not finite, or too large");
                }
            }
            return new Partition(this, codewords, cells, distances);
        }
    }

    @Override
    public Partition under(float[][] others) {
        return training.partition(others);
    }

    /** Returns the indices of the vectors in one cell. */
    int[] rowsOf(int cell) {
        return IntStream.range(0, cells.length)
                .filter(row -> cells[row] == cell)
                .toArray();
    }

    @Override
    public double[] cellDistortions() {
        double[] sums = new double[codewords.length];
        for (int row = 0; row < cells.length; row++) {
            sums[cells[row]] += distances[row];
        }
        return sums;
    }

    Codebook codebook() {
        return new Codebook(codewords, Arrays.stream(cellDistortions()).sum() / cells.length);
    }

    @Override
    public float[][] centroids() {
        float[][] centroids = training.distance.centroids(training.vectors, cells, codewords.length);
        boolean[] used = new boolean[codewords.length];
        for (int cell : cells) {
            used[cell] = true;
        }
        float[] remaining = distances.clone();
        for (int k = 0; k < codewords.length; k++) {
            if (!used[k]) {
                int furthest = Rows.argmin(remaining.length, row -> -remaining[row]);
                remaining[furthest] = 0; // so that the next empty cell takes another vector
                centroids[k] = training.vectors.row(furthest);
            }
        }
        return centroids;
    }
}
