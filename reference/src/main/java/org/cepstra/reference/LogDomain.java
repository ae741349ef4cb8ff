package org.cepstra.reference;

/** Sums of probabilities that are held as logs, because they would underflow as they are. */
final class LogDomain {
    static final double ZERO = Double.NEGATIVE_INFINITY;

    private LogDomain() {}

    /** {@code ln(e^a + e^b) = max + ln(1 + e^(min - max))}, whose exponent is never positive. */
    static double add(double a, double b) {
        double max = Math.max(a, b);
        double min = Math.min(a, b);
        return min == ZERO ? max : max + Math.log1p(Math.exp(min - max));
    }
}
