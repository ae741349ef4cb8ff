package org.cepstra.simd;

import static org.cepstra.simd.Species.FLOATS;
import static org.cepstra.simd.Species.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import org.cepstra.kernels.contracts.Contracts;

/** Multiplies each input row by a matrix, skipping the zeros at either end of a matrix row. */
final class LinearMap extends TileKernel {
    private final int[] first;
    private final float[][] weights;

    LinearMap(float[][] matrix) {
        super(Contracts.matrix("a matrix", matrix), matrix.length);
        first = new int[matrix.length];
        weights = new float[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            float[] row = matrix[i];
            int[] used = IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
            first[i] = used.length == 0 ? 0 : used[0];
            weights[i] = Arrays.copyOfRange(row, first[i], used.length == 0 ? 0 : used[used.length - 1] + 1);
        }
    }

    @Override
    void compute(float[] x, int in, float[] y, int out, Workspace workspace) {
        for (int i = 0; i < weights.length; i++) {
            dot(weights[i], x, in + first[i] * LANES, y, out + i * LANES);
        }
    }

    private static void dot(float[] row, float[] x, int in, float[] y, int out) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int j = 0; j < row.length; j++) {
            sum = FloatVector.fromArray(FLOATS, x, in + j * LANES).fma(FloatVector.broadcast(FLOATS, row[j]), sum);
        }
        sum.intoArray(y, out);
    }
}
