package org.cepstra.signal;

import org.cepstra.kernels.Window;

/**
 * Pre-emphasis, a first-order filter that lifts the high frequencies to flatten the spectrum of speech.
 *
 * <pre>y(n) = x(n) - a x(n-1)</pre>
 *
 * <p>The first sample is used as its own predecessor, as in a {@link Window}.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 */
public final class PreEmphasis {
    private PreEmphasis() {}

    /** Filters the samples x in place, with the coefficient a, which is usually 0.95 to 0.97. */
    public static void apply(double[] x, double a) {
        for (int n = x.length - 1; n >= 0; n--) {
            x[n] -= a * x[Math.max(0, n - 1)];
        }
    }

    /**
     * Returns the coefficient {@code r(1) / r(0)} that flattens this frame best, or 0 for silence. It is near 1 for a
     * vowel, and low or negative for a fricative, whose high frequencies are already strong.
     */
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
