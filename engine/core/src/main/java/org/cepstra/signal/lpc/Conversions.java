package org.cepstra.signal.lpc;

/** Other forms of a predictor. */
public final class Conversions {
    private static final double MOST_REFLECTION = 1 - 1e-7;

    private Conversions() {}

    /** Durbin's recursion backwards. Returns false, with k partly filled, if the predictor is not stable. */
    public static boolean reflections(double[] a, double[] k) {
        double[] current = a.clone();
        for (int i = a.length - 1; i >= 1; i--) {
            k[i] = current[i];
            if (!(Math.abs(k[i]) < MOST_REFLECTION)) {
                return false;
            }
            double[] before = current.clone();
            for (int j = 1; j < i; j++) {
                current[j] = (before[j] + k[i] * before[i - j]) / (1 - k[i] * k[i]);
            }
        }
        return true;
    }

    /** Draws the poles of a finite predictor towards the origin until they are inside the unit circle, and fills k. */
    public static void stabilise(double[] a, double[] k) {
        for (double radius = 0.999; !reflections(a, k); radius *= radius) {
            for (int j = 1; j < a.length; j++) {
                a[j] = radius == 0 ? 0 : a[j] * Math.pow(radius, j);
            }
        }
    }

    public static double logAreaRatio(double k) {
        return Math.log((1 - k) / (1 + k));
    }

    /** {@code m c_m = m a_m + sum_j j c_j a_m-j}, which goes on past the order. Fills c from 1 with {@code m c_m}. */
    public static void weightedCepstrum(double[] a, double[] c) {
        int order = a.length - 1;
        for (int m = 1; m < c.length; m++) {
            double sum = m <= order ? m * a[m] : 0;
            for (int j = Math.max(1, m - order); j < m; j++) {
                sum += c[j] * a[m - j];
            }
            c[m] = sum;
        }
    }

    /** The band-pass lifter {@code 1 + (Q/2) sin(pi m / Q)}; 1 if Q is 0. */
    public static double lifter(int m, int q) {
        return q == 0 ? 1 : 1 + q / 2.0 * Math.sin(Math.PI * m / q);
    }
}
