package org.cepstra.reference;

import java.util.stream.Stream;
import org.cepstra.kernels.contracts.Contracts;

/**
 * A bank of FIR filters, {@code y(n) = sum_k h(k) x(n - k)}. It computes only the outputs whose input samples all lie
 * in the row.
 */
final class Convolution extends RowFunction {
    private final float[][] filters;
    private final int length;

    Convolution(float[][] filters, int length) {
        super(Contracts.convolution(filters, length), filters.length * length);
        this.filters = Stream.of(filters).map(float[]::clone).toArray(float[][]::new);
        this.length = length;
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        for (int f = 0; f < filters.length; f++) {
            float[] h = filters[f];
            for (int n = 0; n < length; n++) {
                double sum = 0;
                for (int k = 0; k < h.length; k++) {
                    sum += h[k] * x[n + h.length - 1 - k];
                }
                y[f * length + n] = sum;
            }
        }
    }
}
