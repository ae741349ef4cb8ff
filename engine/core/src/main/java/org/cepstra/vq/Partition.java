package org.cepstra.vq;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.vq.design.VectorCells;

/** The cell that each training vector falls in under some codewords, and its distance from that codeword. */
final class Partition implements VectorCells<Partition> {
    private final Batch vectors;
    private final float[][] codewords;
    private final Distance distance;
    private final Backend backend;
    private final Scratch scratch;
    private final int[] cells;
    private final float[] distances;

    Partition(Batch vectors, float[][] codewords, Distance distance, Backend backend, Scratch scratch) {
        this.distance = distance;
        this.backend = backend;
        this.scratch = scratch;
        this.vectors = vectors;
        this.codewords = codewords;
        cells = new int[vectors.rows()];
        distances = new float[vectors.rows()];
        distance.search(codewords, backend).search(vectors, cells, distances, scratch);
        for (int row = 0; row < distances.length; row++) {
            if (!Float.isFinite(distances[row])) {
                throw new IllegalArgumentException("training vector " + row + " is not finite, or too large");
            }
        }
    }

    @Override
    public float[][] codewords() {
        return codewords;
    }

    @Override
    public Partition under(float[][] others) {
        return new Partition(vectors, others, distance, backend, scratch);
    }

    int[] rowsOf(int cell) {
        return IntStream.range(0, cells.length)
                .filter(row -> cells[row] == cell)
                .toArray();
    }

    float distance(int row) {
        return distances[row];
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
        float[][] centroids = distance.centroids(vectors, cells, codewords.length);
        boolean[] used = new boolean[codewords.length];
        for (int cell : cells) {
            used[cell] = true;
        }
        float[] unserved = distances.clone();
        for (int k = 0; k < codewords.length; k++) {
            if (!used[k]) {
                centroids[k] = vectors.row(takeWorst(unserved));
            }
        }
        return centroids;
    }

    private static int takeWorst(float[] unserved) {
        int worst = 0;
        for (int row = 1; row < unserved.length; row++) {
            if (unserved[row] > unserved[worst]) {
                worst = row;
            }
        }
        unserved[worst] = 0;
        return worst;
    }
}
