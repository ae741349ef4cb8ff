package org.cepstra.signal;

import org.cepstra.kernels.Window;

/** {@code y(n) = x(n) - a x(n-1)}, with the first sample standing in for the one before it, as in a {@link Window}. */
public final class PreEmphasis {
    private PreEmphasis() {}

    /** In place. */
    public static void apply(double[] x, double a) {
        for (int n = x.length - 1; n >= 0; n--) {
            x[n] -= a * x[Math.max(0, n - 1)];
        }
    }

    /** {@code r(1) / r(0)}: near 1 for a vowel, and low or negative for a fricative, which needs no lift. */
    public static double adaptive(double[] x) {
        double r0 = 0;
        double r1 = 0;
        for (int n = 0; n < x.length; n++) {
            r0 += x[n] * x[n];
            r1 += n == 0 ? 0 : x[n] * x[n - 1];
        }
        return r0 == 0 ? 0 : r1 / r0;
    }
}
