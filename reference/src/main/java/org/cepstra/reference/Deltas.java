package org.cepstra.reference;

import org.cepstra.kernels.Batch;

/**
 * Appends delta coefficients, which are the slopes of a linear regression over the neighbouring frames. The first and
 * last frames are repeated beyond the ends of the sequence.
 *
 * <pre>
 * d(t) = sum_k k (c(t+k) - c(t-k)) / (2 sum_k k^2),   k = 1..window
 * </pre>
 */
final class Deltas extends SequenceFunction {
    private final int window;

    Deltas(int columns, int window, int orders) {
        super(columns, columns * (orders + 1));
        this.window = window;
    }

    @Override
    void compute(Batch x, Batch y, int first, int end) {
        for (int c = 0; c < outputs(); c++) {
            for (int t = first; t < end; t++) {
                y.set(t, c, c < inputs() ? x.get(t, c) : (float) slope(y, c - inputs(), t, first, end - 1));
            }
        }
    }

    private double slope(Batch y, int column, int t, int first, int last) {
        double sum = 0;
        double squares = 0;
        for (int k = 1; k <= window; k++) {
            sum += k * ((double) y.get(Math.min(t + k, last), column) - y.get(Math.max(t - k, first), column));
            squares += k * k;
        }
        return sum / (2 * squares);
    }
}
