package org.cepstra.audio.synthesis;

/**
 * One formant: the all-pole filter {@code y(n) = g x(n) + 2 r cos(theta) y(n-1) - r^2 y(n-2)}, with a gain of 1 at 0
 * Hz.
 */
final class Resonator {
    private double gain;
    private double a1;
    private double a2;
    private double y1;
    private double y2;

    /** Both frequencies are fractions of the sample rate. */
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
