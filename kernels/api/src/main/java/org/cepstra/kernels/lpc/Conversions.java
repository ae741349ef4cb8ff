package org.cepstra.kernels.lpc;

/**
 * Converts a predictor to its other forms: reflection coefficients, log area ratios and cepstra.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 */
public final class Conversions {
    private static final double MOST_REFLECTION = 1 - 1e-7;

    private Conversions() {}

    /**
     * Finds the reflection coefficients k of a predictor a, by running {@link LevinsonDurbin} backwards from order p:
     *
     * <pre>
     * k_i      = a_i(i)
     * a_j(i-1) = (a_j(i) + k_i a_i-j(i)) / (1 - k_i^2)
     * </pre>
     *
     * @return whether the predictor is stable, which means that every {@code |k_i| < 1}; if not, k is only partly
     *     filled
     */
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

    /**
     * Makes a finite predictor stable in place, and fills k with its reflection coefficients. Multiplying each a_j by
     * {@code radius^j} moves every pole towards the origin. That is repeated until all poles are inside the unit
     * circle.
     */
    public static void stabilise(double[] a, double[] k) {
        for (double radius = 0.999; !reflections(a, k); radius *= radius) {
            for (int j = 1; j < a.length; j++) {
                a[j] = radius == 0 ? 0 : a[j] * Math.pow(radius, j);
            }
        }
    }

    /** Returns {@code ln((1 - k) / (1 + k))}, the log area ratio of two neighbouring sections of an acoustic tube. */
    public static double logAreaRatio(double k) {
        return Math.log((1 - k) / (1 + k));
    }

    /**
     * Computes the LPC cepstrum, which is the cepstrum of the all-pole filter {@code 1 / A(z)}, with no Fourier
     * transform:
     *
     * <pre>m c_m = m a_m + sum_j j c_j a_m-j,   for j from 1 to m - 1</pre>
     *
     * <p>The recursion continues past the order p, with {@code a_m = 0} there.
     *
     * @param c receives {@code m c_m}, and not c_m itself, at each index m from 1
     */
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

    /**
     * Returns the weight of cepstrum m in the band-pass lifter of length q, {@code 1 + (q / 2) sin(pi m / q)}. It
     * reduces the lowest cepstra, which vary with the channel and speaker, and the highest, which are noisy. A length
     * of 0 means no lifter.
     */
    public static double lifter(int m, int q) {
        return q == 0 ? 1 : 1 + q / 2.0 * Math.sin(Math.PI * m / q);
    }
}
