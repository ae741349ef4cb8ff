package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Tolerances;

/** Asserts that results are within the {@link Tolerances}. */
final class Tolerance {
    private Tolerance() {}

    /** Asserts that a score is close to the reference's. Minus infinity matches only itself; NaN matches nothing. */
    static void assertScore(double actual, double expected) {
        boolean close = expected == Double.NEGATIVE_INFINITY
                ? actual == expected
                : Math.abs(actual - expected)
                        <= Tolerances.SCORE_ABSOLUTE + Tolerances.SCORE_RELATIVE * Math.abs(expected);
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
