package org.cepstra.vq;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Batch;

/** Small jobs on the rows of a batch. */
final class Rows {
    /** Rows to take where each gives a value for every codeword. */
    static final int AT_ONCE = 1024;

    private Rows() {}

    static Batch of(float[][] rows) {
        Batch batch = Batch.allocate(rows.length, rows[0].length, 1);
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, batch.data(), batch.offset(row), batch.columns());
        }
        return batch;
    }

    static float[][] toArrays(Batch batch) {
        return IntStream.range(0, batch.rows()).mapToObj(batch::row).toArray(float[][]::new);
    }

    static Batch select(Batch batch, int[] rows) {
        Batch selected = Batch.allocate(rows.length, batch.columns(), 1);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(batch.row(rows[i]), 0, selected.data(), selected.offset(i), batch.columns());
        }
        return selected;
    }

    static Batch columns(Batch batch, int from, int to) {
        Batch part = Batch.allocate(batch.rows(), to - from, 1);
        for (int row = 0; row < batch.rows(); row++) {
            System.arraycopy(batch.row(row), from, part.data(), part.offset(row), to - from);
        }
        return part;
    }

    static List<List<float[]>> byCell(Batch vectors, int[] cells, int count) {
        List<List<float[]>> groups =
                Stream.<List<float[]>>generate(ArrayList::new).limit(count).toList();
        for (int row = 0; row < vectors.rows(); row++) {
            groups.get(cells[row]).add(vectors.row(row));
        }
        return groups;
    }

    static float[][] means(Batch vectors, int[] cells, int count) {
        int dimension = vectors.columns();
        double[][] sums = new double[count][dimension];
        int[] counts = new int[count];
        float[] x = new float[dimension];
        for (int row = 0; row < vectors.rows(); row++) {
            counts[cells[row]]++;
            if (vectors.lanes() == 1) {
                System.arraycopy(vectors.data(), vectors.offset(row), x, 0, dimension);
            }
            add(vectors.lanes() == 1 ? x : vectors.row(row), sums[cells[row]]);
        }
        float[][] means = new float[count][dimension];
        for (int i = 0; i < count * dimension; i++) {
            means[i / dimension][i % dimension] =
                    (float) (sums[i / dimension][i % dimension] / Math.max(1, counts[i / dimension]));
        }
        return means;
    }

    private static void add(float[] x, double[] sum) {
        for (int d = 0; d < sum.length; d++) {
            sum[d] += x[d];
        }
    }

    /** The lowest of equals. */
    static int argmin(int count, IntToDoubleFunction value) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            double candidate = value.applyAsDouble(k);
            if (candidate < least) {
                least = candidate;
                best = k;
            }
        }
        return best;
    }

    static double squaredDistance(float[] x, float[] y) {
        double sum = 0;
        for (int d = 0; d < x.length; d++) {
            double difference = (double) x[d] - y[d];
            sum += difference * difference;
        }
        return sum;
    }
}
