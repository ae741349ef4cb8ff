package org.cepstra.reference;

import java.util.Arrays;
import org.cepstra.kernels.contracts.Contracts;

/** The matrix product {@code y_i = sum_j M_ij x_j}. It skips the zeros at either end of a matrix row. */
final class LinearMap extends RowFunction {
    private final int[] first;
    private final float[][] weights;

    LinearMap(float[][] matrix) {
        super(Contracts.matrix("a matrix", matrix), matrix.length);
        first = new int[matrix.length];
        weights = new float[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            int end = inputs();
            while (end > 0 && matrix[i][end - 1] == 0) {
                end--;
            }
            while (first[i] < end && matrix[i][first[i]] == 0) {
                first[i]++;
            }
            weights[i] = Arrays.copyOfRange(matrix[i], first[i], end);
        }
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        for (int i = 0; i < outputs(); i++) {
            double sum = 0;
            for (int j = 0; j < weights[i].length; j++) {
                sum += weights[i][j] * x[first[i] + j];
            }
            y[i] = sum;
        }
    }
}
