package org.cepstra.vq;

import java.util.Arrays;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/** The cell that each training vector falls in under some codewords, and its squared distance from that codeword. */
final class Partition {
    private final Batch vectors;
    private final float[][] codewords;
    private final int[] cells;
    private final float[] distances;

    Partition(Batch vectors, float[][] codewords, Backend backend, Scratch scratch) {
        this.vectors = vectors;
        this.codewords = codewords;
        cells = new int[vectors.rows()];
        distances = new float[vectors.rows()];
        backend.nearestCodeword(codewords).search(vectors, cells, distances, scratch);
        for (int row = 0; row < distances.length; row++) {
            if (!Float.isFinite(distances[row])) {
                throw new IllegalArgumentException("training vector " + row + " is not finite, or too large");
            }
        }
    }

    float distance(int row) {
        return distances[row];
    }

    /** The summed squared distance within each cell. */
    double[] cellDistortions() {
        double[] sums = new double[codewords.length];
        for (int row = 0; row < cells.length; row++) {
            sums[cells[row]] += distances[row];
        }
        return sums;
    }

    Codebook codebook() {
        return new Codebook(codewords, Arrays.stream(cellDistortions()).sum() / cells.length);
    }

    /** Each cell's mean. The codeword of an empty cell moves to one of the vectors that are worst served. */
    float[][] centroids() {
        int dimension = vectors.columns();
        double[][] sums = new double[codewords.length][dimension];
        int[] counts = new int[codewords.length];
        for (int row = 0; row < cells.length; row++) {
            counts[cells[row]]++;
            double[] sum = sums[cells[row]];
            int offset = vectors.offset(row);
            for (int d = 0; d < dimension; d++) {
                sum[d] += vectors.data()[offset + d * vectors.lanes()];
            }
        }
        float[][] centroids = new float[codewords.length][dimension];
        float[] unserved = distances.clone();
        for (int k = 0; k < codewords.length; k++) {
            if (counts[k] == 0) {
                centroids[k] = vectors.row(takeWorst(unserved));
                continue;
            }
            for (int d = 0; d < dimension; d++) {
                centroids[k][d] = (float) (sums[k][d] / counts[k]);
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
