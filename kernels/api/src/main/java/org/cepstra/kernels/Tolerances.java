package org.cepstra.kernels;

/**
 * The numerical contract: how far a backend's results may differ from the reference's. docs/numerics.md explains each
 * figure.
 */
public final class Tolerances {
    /** The limit on the L2 norm of a Fourier transform's error, divided by the L2 norm of the transform. */
    public static final double FFT_RELATIVE_L2 = 1e-6;

    /** The limit on a power spectrum's relative L2 error. Squaring a bin doubles its relative error. */
    public static final double POWER_RELATIVE_L2 = 2 * FFT_RELATIVE_L2;

    /** The limit on the error of an autocorrelation at any lag, divided by the frame's energy r(0). */
    public static final double AUTOCORRELATION_OVER_ENERGY = 1e-5;

    /** The limit on the relative error of the squared distance to the nearest codeword. */
    public static final double DISTANCE_RELATIVE = 1e-5;

    /** The limit on the error of a linear map or a convolution, divided by the sum of the magnitudes of its terms. */
    public static final double LINEAR_MAP_OVER_MAGNITUDE = 1e-5;

    /** The limit on the error of deltas, peak normalisation and peak subtraction, divided by the values' range. */
    public static final double SEQUENCE_OVER_RANGE = 1e-6;

    /** The limit on a logarithm's error, in units in the last place of a float. */
    public static final double LOGARITHM_ULPS = 4;

    /**
     * The relative part of the limit on the error of a log density, a log-likelihood or a warping cost. The whole limit
     * is {@code SCORE_RELATIVE * |score| + SCORE_ABSOLUTE}.
     */
    public static final double SCORE_RELATIVE = 1e-5;

    /** The absolute part of the limit on a score's error, in the score's own unit; see {@link #SCORE_RELATIVE}. */
    public static final double SCORE_ABSOLUTE = 1e-4;

    /**
     * The limit on the error of a coefficient from linear prediction, divided by 1 plus the largest magnitude in its
     * row. It holds while the prediction error is above 1e-3 r(0); below that, it grows in inverse proportion to that
     * error.
     */
    public static final double PREDICTION_OVER_MAGNITUDE = 1e-6;

    /**
     * The limit on the error of a Baum-Welch sum of {@code x^n}, divided by {@code (1 + count) max |x|^n}. A posterior
     * is the exponential of a difference of scores, so this holds for log densities down to about -100 a frame.
     */
    public static final double STATISTICS_OVER_COUNT = 1e-4;

    private Tolerances() {}
}
