package org.cepstra.signal;

import org.cepstra.kernels.Window;

/**
 * Designs linear-phase FIR filters by the window method: the impulse response of an ideal filter is multiplied by a
 * window, usually Kaiser's. For a pass band from f1 to f2, and with t the distance from the centre tap:
 *
 * <pre>h(n) = w(n) (sin(2 pi f2 t) - sin(2 pi f1 t)) / (pi t)</pre>
 *
 * <p>All frequencies are fractions of the sample rate, from 0 to 0.5.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 */
public final class FirDesign {
    private FirDesign() {}

    /**
     * Returns the taps of a band-pass filter, one for each weight of the window. Filters for adjacent bands that share
     * a window add up to the filter for the band that spans them.
     */
    public static float[] bandPass(double low, double high, Window window) {
        float[] taps = new float[window.length()];
        for (int n = 0; n < taps.length; n++) {
            double t = n - (taps.length - 1) / 2.0;
            double ideal = t == 0
                    ? 2 * (high - low)
                    : (Math.sin(2 * Math.PI * high * t) - Math.sin(2 * Math.PI * low * t)) / (Math.PI * t);
            taps[n] = (float) (ideal * window.weight(n));
        }
        return taps;
    }

    /**
     * Returns the low-pass filter h of a quadrature mirror pair, for a window of even length. The high-pass filter is
     * {@code (-1)^n h(n)}. The cutoff is found by bisection so that the two responses cross at half power. Their powers
     * then add up to nearly 1 at every frequency.
     */
    public static float[] quadratureMirror(Window window) {
        double low = 0.25;
        double high = 0.5;
        for (int halving = 0; halving < 30; halving++) {
            double middle = (low + high) / 2;
            if (gain(bandPass(0, middle, window), 0.25) < Math.sqrt(0.5)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return bandPass(0, low, window);
    }

    /** Returns the magnitude of an FIR filter's response at one frequency. */
    public static double gain(float[] taps, double frequency) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < taps.length; n++) {
            re += taps[n] * Math.cos(2 * Math.PI * frequency * n);
            im += taps[n] * Math.sin(2 * Math.PI * frequency * n);
        }
        return Math.hypot(re, im);
    }
}
