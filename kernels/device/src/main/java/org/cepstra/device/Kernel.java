package org.cepstra.device;

/**
 * The kernels that a {@link Device} must be able to launch. Each is the method of that name in the package {@code
 * items}.
 */
public enum Kernel {
    GATHER,
    TRANSPOSE,
    RADIX4,
    RADIX2,
    SPLIT,
    MERGE,
    WINDOW,
    AUTOCORRELATION,
    LINEAR_MAP,
    CONVOLUTION,
    RECTIFIER,
    LOGARITHM,
    LOCATE,
    ROW_PEAK,
    SEQUENCE_PEAK,
    APPLY_PEAK,
    DELTAS,
    MIXTURE_DENSITIES,
    NEAREST_CODEWORD,
    WARP,
    BACKTRACK,
    /** The only one in steps, with a barrier for the work group after each. */
    STEP
}
