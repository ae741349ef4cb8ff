package org.cepstra.vq;

import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.RowKernel;

/**
 * The distance {@code |M (x - y)|^2} for a matrix M, which covers the plain, weighted and Mahalanobis distances. It is
 * Euclidean distance after multiplying by M, so the backend's fast search serves it. The centroid is the mean for every
 * M.
 */
final class QuadraticDistance implements Distance {
    private final float[][] map; // M; empty for the identity

    QuadraticDistance(float[][] map) {
        this.map = map;
    }

    @Override
    public double between(float[] vector, float[] codeword) {
        if (map.length == 0) {
            return Rows.squaredDistance(vector, codeword);
        }
        double sum = 0;
        for (float[] row : map) {
            double difference = 0;
            for (int d = 0; d < vector.length; d++) {
                difference += row[d] * ((double) vector[d] - codeword[d]);
            }
            sum += difference * difference;
        }
        return sum;
    }

    @Override
    public float[][] centroids(Batch vectors, int[] cells, int count) {
        return Rows.means(vectors, cells, count);
    }

    @Override
    public CodewordSearch search(float[][] codebook, Backend backend) {
        if (map.length == 0) {
            return backend.nearestCodeword(codebook);
        }
        RowKernel transform = backend.linearMap(map);
        CodewordSearch mapped = backend.nearestCodeword(Rows.toArrays(transform.apply(Rows.of(codebook))));
        return new CheckedSearch(
                map[0].length,
                (vectors, indices, distances, scratch) ->
                        mapped.search(transform.apply(vectors), indices, distances, scratch));
    }
}
