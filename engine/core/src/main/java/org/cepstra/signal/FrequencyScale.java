package org.cepstra.signal;

import java.util.stream.IntStream;

/** The frequency scales on which the bands of a filter bank can be evenly spaced. Below, f is in hertz. */
public enum FrequencyScale {
    /** Hertz itself. */
    LINEAR,
    /** {@code ln f}, for octaves and fractions of octaves. */
    LOG,
    /** The mel scale of perceived pitch, {@code 1127 ln(1 + f / 700)}. */
    MEL,
    /** The Bark scale of critical bands, by Traunmüller's formula {@code 26.81 f / (1960 + f) - 0.53}. */
    BARK,
    /** The mel scale of Slaney's Auditory Toolbox and of librosa: linear to 1 kHz, and logarithmic above. */
    SLANEY;

    private static final double SLANEY_STEP = Math.log(6.4) / 27;

    /** Converts a frequency in hertz to this scale. */
    public double of(double hertz) {
        return switch (this) {
            case LINEAR -> hertz;
            case LOG -> Math.log(hertz);
            case MEL -> 1127 * Math.log1p(hertz / 700);
            case BARK -> 26.81 * hertz / (1960 + hertz) - 0.53;
            case SLANEY -> hertz < 1000 ? 0.015 * hertz : 15 + Math.log(hertz / 1000) / SLANEY_STEP;
        };
    }

    /** Converts a value on this scale to hertz. */
    public double hertz(double value) {
        return switch (this) {
            case LINEAR -> value;
            case LOG -> Math.exp(value);
            case MEL -> 700 * Math.expm1(value / 1127);
            case BARK -> 1960 * (value + 0.53) / (26.28 - value);
            case SLANEY -> value < 15 ? value / 0.015 : 1000 * Math.exp((value - 15) * SLANEY_STEP);
        };
    }

    /** Divides a range into steps that are equal on this scale, and returns the {@code steps + 1} edges in hertz. */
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
