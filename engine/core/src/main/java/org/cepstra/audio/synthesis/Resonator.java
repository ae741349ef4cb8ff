package org.cepstra.audio.synthesis;

/**
 * A two-pole filter that models one formant:
 *
 * <pre>
 * y(n) = g x(n) + 2 r cos(2 pi F) y(n - 1) - r^2 y(n - 2),  r = exp(-pi B)
 * </pre>
 *
 * <p>F is the centre frequency and B the bandwidth. The factor g makes the gain 1 at 0 Hz. This is the digital
 * resonator of Klatt (1980), which {@link Voice} cites in full.
 */
final class Resonator {
    private double gain;
    private double a1;
    private double a2;
    private double y1;
    private double y2;

    /** Sets the centre frequency and the bandwidth, both as fractions of the sample rate. */
    void tune(double centre, double bandwidth) {
        double radius = Math.exp(-Math.PI * bandwidth);
        a1 = 2 * radius * Math.cos(2 * Math.PI * centre);
        a2 = -radius * radius;
        gain = 1 - a1 - a2;
    }

    double next(double x) {
        double y = gain * x + a1 * y1 + a2 * y2;
        y2 = y1;
        y1 = y;
        return y;
    }
}
