package org.cepstra.reference;

/** Computes the power {@code |X(k)|^2} of each bin, from its interleaved real and imaginary parts. */
final class SquaredMagnitude extends RowFunction {
    SquaredMagnitude(int bins) {
        super(2 * bins, bins);
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        for (int k = 0; k < outputs(); k++) {
            y[k] = x[2 * k] * x[2 * k] + x[2 * k + 1] * x[2 * k + 1];
        }
    }
}
