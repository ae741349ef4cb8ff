package org.cepstra.signal.lpc;

/** The autocorrelation method: Durbin's recursion solves its Toeplitz equations one order at a time. */
public final class Durbin {
    /** The lags are floats. Once the error is this small beside r(0), further coefficients would fit their rounding. */
    private static final double LEAST_ERROR = 1e-6;

    private Durbin() {}

    /**
     * Fills the predictor a and the reflection coefficients k, and returns the prediction error. The predictor is
     * stable: where the recursion cannot go on, as in silence or a pure tone, the remaining coefficients are zero.
     */
    public static double solve(double[] r, int order, double[] a, double[] k) {
        double error = r[0];
        int i = 1;
        for (; i <= order; i++) {
            double sum = r[i];
            for (int j = 1; j < i; j++) {
                sum -= a[j] * r[i - j];
            }
            double reflection = sum / error;
            double next = error - reflection * sum;
            if (!(next > LEAST_ERROR * r[0])) {
                break;
            }
            for (int low = 1, high = i - 1; low <= high; low++, high--) {
                double before = a[low];
                a[low] -= reflection * a[high];
                a[high] = low == high ? a[low] : a[high] - reflection * before;
            }
            a[i] = reflection;
            k[i] = reflection;
            error = next;
        }
        for (; i <= order; i++) {
            a[i] = 0;
            k[i] = 0;
        }
        return error;
    }
}
