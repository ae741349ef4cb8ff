package org.cepstra.kernels;

/** The numerical contract: how far a backend may be from the reference. docs/numerics.md explains each figure. */
public final class Tolerances {
    public static final double FFT_RELATIVE_L2 = 1e-6;

    /** Squaring a bin doubles its relative error. */
    public static final double POWER_RELATIVE_L2 = 2 * FFT_RELATIVE_L2;

    public static final double AUTOCORRELATION_OVER_ENERGY = 1e-5;
    public static final double DISTANCE_RELATIVE = 1e-5;
    public static final double LINEAR_MAP_OVER_MAGNITUDE = 1e-5;
    public static final double SEQUENCE_OVER_RANGE = 1e-6;
    public static final double LOGARITHM_ULPS = 4;
    public static final double SCORE_RELATIVE = 1e-5;
    public static final double SCORE_ABSOLUTE = 1e-4;

    private Tolerances() {}
}
