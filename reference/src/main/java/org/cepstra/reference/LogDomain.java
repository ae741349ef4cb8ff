package org.cepstra.reference;

/** Adds probabilities that are stored as logs, because the probabilities themselves would underflow. */
final class LogDomain {
    static final double ZERO = Double.NEGATIVE_INFINITY;

    private LogDomain() {}

    /** Returns {@code ln(e^a + e^b) = max + ln(1 + e^(min - max))}. That exponential can never overflow. */
    static double add(double a, double b) {
        double max = Math.max(a, b);
        double min = Math.min(a, b);
        return min == ZERO ? max : max + Math.log1p(Math.exp(min - max));
    }
}
