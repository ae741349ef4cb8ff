package org.cepstra.features.transform;

import java.io.Serializable;

/** The number of some frames, and the sums of their values and of their squares in each dimension. */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;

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

    public double mean(int d) {
        return sums[d] / count;
    }

    public double variance(int d) {
        return Math.max(0, squares[d] / count - mean(d) * mean(d));
    }

    void add(Moments other) {
        for (int d = 0; d < sums.length; d++) {
            sums[d] += other.sums[d];
            squares[d] += other.squares[d];
        }
        count += other.count;
    }
}
