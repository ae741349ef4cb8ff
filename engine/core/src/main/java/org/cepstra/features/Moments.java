package org.cepstra.features;

/** The count, sums and sums of squares of some frames. */
public final class Moments {
    final double[] sums;
    final double[] squares;
    double count;

    public Moments(int dimension) {
        sums = new double[dimension];
        squares = new double[dimension];
    }

    /** Adds a row-major matrix [frame][dimension]. */
    public Moments add(float[] matrix) {
        for (int row = 0; row < matrix.length; row += sums.length) {
            for (int d = 0; d < sums.length; d++) {
                sums[d] += matrix[row + d];
                squares[d] += (double) matrix[row + d] * matrix[row + d];
            }
            count++;
        }
        return this;
    }

    double mean(int d) {
        return sums[d] / count;
    }

    double variance(int d) {
        return Math.max(0, squares[d] / count - mean(d) * mean(d));
    }
}
