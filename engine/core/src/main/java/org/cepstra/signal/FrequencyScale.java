package org.cepstra.signal;

import java.util.stream.IntStream;

/** Ways to space the bands of a filter bank. */
public enum FrequencyScale {
    LINEAR,
    /** Octaves and their fractions. */
    LOG,
    /** {@code 1127 ln(1 + f/700)}. */
    MEL,
    /** Critical bands, by Traunmüller's formula. */
    BARK,
    /** The mel scale of Slaney's Auditory Toolbox and of librosa: linear to 1 kHz, and logarithmic above. */
    SLANEY;

    private static final double SLANEY_STEP = Math.log(6.4) / 27;

    public double of(double hertz) {
        return switch (this) {
            case LINEAR -> hertz;
            case LOG -> Math.log(hertz);
            case MEL -> 1127 * Math.log1p(hertz / 700);
            case BARK -> 26.81 * hertz / (1960 + hertz) - 0.53;
            case SLANEY -> hertz < 1000 ? 0.015 * hertz : 15 + Math.log(hertz / 1000) / SLANEY_STEP;
        };
    }

    public double hertz(double value) {
        return switch (this) {
            case LINEAR -> value;
            case LOG -> Math.exp(value);
            case MEL -> 700 * Math.expm1(value / 1127);
            case BARK -> 1960 * (value + 0.53) / (26.28 - value);
            case SLANEY -> value < 15 ? value / 0.015 : 1000 * Math.exp((value - 15) * SLANEY_STEP);
        };
    }

    /** The ends of that many equal steps, in hertz: one more than the steps. */
    public double[] edges(double lowHertz, double highHertz, int steps) {
        if (this == LOG && !(lowHertz > 0)) {
            throw new IllegalArgumentException("log spacing cannot start at 0 Hz; raise low_hertz");
        }
        double low = of(lowHertz);
        double step = (of(highHertz) - low) / steps;
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> hertz(low + i * step))
                .toArray();
    }
}
