package org.cepstra.kernels;

import org.cepstra.kernels.lpc.Conversions;

/**
 * What {@link Backend#linearPrediction} makes of a frame's autocorrelation. The predictor is that of the all-pole model
 * {@code 1 / (1 - sum_j a_j z^-j)}.
 *
 * @param order the order p of the predictor; an input row holds r(0) to r(p)
 * @param form the coefficients to give
 * @param count how many coefficients to give; only a cepstrum may have more than p
 * @param lifter the length Q of the band-pass lifter {@code 1 + (Q/2) sin(pi n / Q)} for a cepstrum, or 0 for none
 * @param energy whether {@code ln max(r(0), 1e-30)} goes before the coefficients
 */
public record LinearPrediction(int order, Form form, int count, int lifter, boolean energy) {
    /** The equivalent forms of a predictor. Each is numbered from 1. */
    public enum Form {
        /** The predictor coefficients a. */
        PREDICTOR,
        /** The cepstrum of the all-pole model. */
        CEPSTRUM,
        /** The reflection (PARCOR) coefficients k. */
        REFLECTION,
        /** The log area ratios, {@code ln((1 - k) / (1 + k))}. */
        LOG_AREA_RATIO
    }

    /** Refuses a count or a lifter that does not suit the form. */
    public LinearPrediction {
        if (order < 1 || count < 1 || lifter < 0) {
            throw new IllegalArgumentException(
                    "linear prediction needs an order and a count of at least 1, and a lifter" + " of at least 0, not "
                            + order + ", " + count + " and " + lifter);
        }
        if (form != Form.CEPSTRUM && (count > order || lifter > 0)) {
            throw new IllegalArgumentException(
                    "only a cepstrum can have a lifter, or more coefficients than the order");
        }
    }

    /** Returns the number of values in an output row. */
    public int outputs() {
        return count + (energy ? 1 : 0);
    }

    /** Returns the lifter's weight for coefficient n. */
    public double weight(int n) {
        return Conversions.lifter(n, lifter);
    }
}
