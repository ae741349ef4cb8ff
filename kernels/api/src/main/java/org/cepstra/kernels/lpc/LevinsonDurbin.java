package org.cepstra.kernels.lpc;

import java.util.Arrays;

/**
 * The Levinson-Durbin recursion, which finds a predictor by the autocorrelation method.
 *
 * <p>The predictor of order p with the least squared error solves {@code sum_j a_j r(|i - j|) = r(i)}, for i from 1 to
 * p. The matrix of these equations is Toeplitz, so the predictor of each order i follows from that of the order before,
 * and the whole solution takes O(p^2) operations:
 *
 * <pre>
 * E_0    = r(0)
 * k_i    = (r(i) - sum_j a_j(i-1) r(i - j)) / E_i-1,   for j from 1 to i - 1
 * a_i(i) = k_i
 * a_j(i) = a_j(i-1) - k_i a_i-j(i-1)
 * E_i    = (1 - k_i^2) E_i-1
 * </pre>
 *
 * <p>The k_i are the reflection (PARCOR) coefficients, and E_i is the prediction error.
 *
 * <p>Source: J. Makhoul, "Linear prediction: a tutorial review", Proceedings of the IEEE 63(4), 1975, where a and k
 * have the opposite sign.
 */
public final class LevinsonDurbin {
    /** The lags were computed as floats. Below this fraction of r(0), more coefficients would only fit rounding. */
    private static final double LEAST_ERROR = 1e-6;

    private LevinsonDurbin() {}

    /**
     * Solves for the predictor, and returns its prediction error. The predictor is always stable: where the recursion
     * cannot continue, as in silence or a pure tone, the remaining coefficients are zero.
     *
     * @param r the autocorrelation r(0) to r(p)
     * @param a receives a_1 to a_p; it is as long as r
     * @param k receives k_1 to k_p; it is as long as r
     */
    public static double solve(double[] r, double[] a, double[] k) {
        double error = r[0];
        for (int i = 1; i < r.length; i++) {
            double sum = r[i];
            for (int j = 1; j < i; j++) {
                sum -= a[j] * r[i - j];
            }
            double reflection = sum / error;
            double next = error - reflection * sum;
            if (!(next > LEAST_ERROR * r[0])) {
                Arrays.fill(a, i, r.length, 0);
                Arrays.fill(k, i, r.length, 0);
                break;
            }
            // a_j and a_i-j each need the other's old value, so they are updated as a pair.
            for (int low = 1, high = i - 1; low <= high; low++, high--) {
                double before = a[low];
                a[low] -= reflection * a[high];
                a[high] = low == high ? a[low] : a[high] - reflection * before;
            }
            a[i] = reflection;
            k[i] = reflection;
            error = next;
        }
        return error;
    }
}
