package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.cepstra.kernels.Batch;

/** The numerical contract: how far a backend may be from the reference. docs/numerics.md explains each figure. */
final class Tolerance {
    static final double FFT_RELATIVE_L2 = 1e-6;

    /** Squaring a bin doubles its relative error. */
    static final double POWER_RELATIVE_L2 = 2 * FFT_RELATIVE_L2;

    static final double AUTOCORRELATION_OVER_ENERGY = 1e-5;
    static final double DISTANCE_RELATIVE = 1e-5;
    static final double LINEAR_MAP_OVER_MAGNITUDE = 1e-5;
    static final double SEQUENCE_OVER_RANGE = 1e-6;
    static final double LOGARITHM_ULPS = 4;
    static final double SCORE_RELATIVE = 1e-5;
    static final double SCORE_ABSOLUTE = 1e-4;

    private Tolerance() {}

    /** Minus infinity matches only itself, and NaN matches nothing. */
    static void assertScore(double actual, double expected) {
        boolean close = expected == Double.NEGATIVE_INFINITY
                ? actual == expected
                : Math.abs(actual - expected) <= SCORE_ABSOLUTE + SCORE_RELATIVE * Math.abs(expected);
        if (!close) {
            throw new AssertionError("score " + actual + ", but the reference has " + expected);
        }
    }

    static void assertScores(double[] actual, double[] expected) {
        assertThat(actual.length).isEqualTo(expected.length);
        for (int i = 0; i < expected.length; i++) {
            assertScore(actual[i], expected[i]);
        }
    }

    static void assertRelativeL2(Batch actual, Batch expected, double tolerance) {
        for (int row = 0; row < expected.rows(); row++) {
            double error = 0;
            double norm = 0;
            for (int c = 0; c < expected.columns(); c++) {
                error += Math.pow((double) actual.get(row, c) - expected.get(row, c), 2);
                norm += Math.pow(expected.get(row, c), 2);
            }
            assertThat(norm).isFinite();
            assertThat(Math.sqrt(error)).as("row %d", row).isLessThanOrEqualTo(tolerance * Math.sqrt(norm));
        }
    }
}
