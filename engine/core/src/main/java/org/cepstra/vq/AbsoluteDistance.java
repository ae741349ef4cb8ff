package org.cepstra.vq;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.contracts.Contracts;

/** The L1 and L-infinity distances. Neither can be written as a matrix product, so both are searched in scalar code. */
enum AbsoluteDistance implements Distance {
    L1,
    L_INFINITY;

    private static final int DESCENT_STEPS = 60;

    @Override
    public double between(float[] vector, float[] codeword) {
        double result = 0;
        for (int d = 0; d < vector.length; d++) {
            double difference = Math.abs((double) vector[d] - codeword[d]);
            result = this == L1 ? result + difference : Math.max(result, difference);
        }
        return result;
    }

    @Override
    public float[][] centroids(Batch vectors, int[] cells, int count) {
        List<List<float[]>> members =
                Stream.<List<float[]>>generate(ArrayList::new).limit(count).toList();
        for (int row = 0; row < vectors.rows(); row++) {
            members.get(cells[row]).add(vectors.row(row));
        }
        return members.stream()
                .map(cell -> cell.isEmpty() ? new float[vectors.columns()] : this == L1 ? median(cell) : descend(cell))
                .toArray(float[][]::new);
    }

    private static float[] median(List<float[]> cell) {
        float[] median = new float[cell.getFirst().length];
        for (int d = 0; d < median.length; d++) {
            int column = d;
            median[d] = (float)
                    cell.stream().mapToDouble(row -> row[column]).sorted().toArray()[cell.size() / 2];
        }
        return median;
    }

    /**
     * Approximates the L-infinity centroid by subgradient descent from the median. Each vector pulls the point along
     * the one dimension in which the two differ most.
     */
    private float[] descend(List<float[]> cell) {
        float[] point = median(cell);
        float[] best = point.clone();
        double least = meanDistance(cell, point);
        for (int step = 1; step <= DESCENT_STEPS; step++) {
            double[] pull = new double[point.length];
            for (float[] row : cell) {
                int furthest = 0;
                for (int d = 1; d < row.length; d++) {
                    furthest = Math.abs(row[d] - point[d]) > Math.abs(row[furthest] - point[furthest]) ? d : furthest;
                }
                pull[furthest] += Math.signum(row[furthest] - point[furthest]) / cell.size();
            }
            for (int d = 0; d < point.length; d++) {
                point[d] += (float) (pull[d] * least / Math.sqrt(step));
            }
            double mean = meanDistance(cell, point);
            if (mean < least) {
                least = mean;
                best = point.clone();
            }
        }
        return best;
    }

    private double meanDistance(List<float[]> cell, float[] point) {
        return cell.stream().mapToDouble(row -> between(row, point)).average().orElseThrow();
    }

    @Override
    public CodewordSearch search(float[][] codebook, Backend backend) {
        int dimension = Contracts.matrix("a codebook", codebook);
        float[][] own = Rows.toArrays(Rows.of(codebook));
        return new CheckedSearch(dimension, (vectors, indices, distances, _) -> {
            for (int row = 0; row < vectors.rows(); row++) {
                float[] vector = vectors.row(row);
                indices[row] = Rows.argmin(own.length, k -> between(vector, own[k]));
                distances[row] = (float) between(vector, own[indices[row]]);
            }
        });
    }
}
