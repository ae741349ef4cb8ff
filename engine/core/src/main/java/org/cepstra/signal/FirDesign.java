package org.cepstra.signal;

import org.cepstra.kernels.Window;

/**
 * Linear-phase filters by the window method: an ideal response, cut off by a Kaiser window. Frequencies are fractions
 * of the sample rate.
 */
public final class FirDesign {
    private FirDesign() {}

    /**
     * {@code h(n) = w(n) (2 f2 sinc(2 f2 t) - 2 f1 sinc(2 f1 t))}. Neighbouring bands with one window add up to the
     * band that spans them.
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
     * The low half of a quadrature mirror pair, for a window of even length; the high half is {@code (-1)^n h(n)}. The
     * cutoff is moved until the two cross at half power, so that their powers add up to nearly one everywhere.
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

    /** The magnitude of any FIR filter's response at a frequency. */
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
