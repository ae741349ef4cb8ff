package org.cepstra.device.items;

/**
 * The exponential and the logarithm as single-precision polynomials. {@link Math#exp} and {@link Math#log} would
 * compile to double precision, which many GPUs lack.
 */
public final class Elementary {
    /** Stands for minus infinity, which some OpenCL compilers assume does not occur. Sums of a few are still finite. */
    public static final float LOG_ZERO = -1e30f;

    // ln 2 is split in two. The first part has so few bits that its product with an exponent is exact.
    private static final float LN2_HIGH = 0x1.63p-1f;
    private static final float LN2_LOW = -2.1219444e-4f;

    private Elementary() {}

    /** Returns {@code e^-x} for x from 0 to 20. A greater x, or NaN, gives zero: the term would vanish beside 1. */
    static float decay(float x) {
        float result = 0;
        if (x < 20) {
            int n = (int) (x * 1.442695f + 0.5f);
            float r = (float) n * LN2_HIGH - x + (float) n * LN2_LOW;
            float tail = 1f / 24 + r * (1f / 120 + r * (1f / 720 + r * (1f / 5040)));
            float series = 1 + r * (1 + r * (0.5f + r * (1f / 6 + r * tail)));
            result = series * (float) (1 << (30 - n)) * 0x1p-30f;
        }
        return result;
    }

    /**
     * Returns {@code ln max(x, floor)} for a positive normal floor. NaN and infinity are returned as they are. A kernel
     * cannot read the bits of a float, so loops find the exponent.
     */
    static float log(float x, float floor) {
        float m = 0.5f * x < 0x1p127f ? Math.max(x, floor) : 1;
        int n = 0;
        while (m >= 256) {
            m *= 0x1p-8f;
            n += 8;
        }
        while (m < 0.70710677f) {
            m *= 256;
            n -= 8;
        }
        float log = series(m, n);
        return 0.5f * x < 0x1p127f ? log : x; // false for infinity and NaN
    }

    /** Returns {@code ln x} for x from 1 to some thousands. */
    static float logOfSum(float x) {
        return series(x, 0);
    }

    /**
     * Returns {@code ln(x 2^k)} from the series of {@code ln(1 + f) = 2 atanh(f / (2 + f))}. The quotient enters only a
     * small correction, so a GPU's inexact division hardly affects the result.
     */
    private static float series(float x, int k) {
        float m = x;
        int n = k;
        while (m > 1.4142135f) {
            m *= 0.5f;
            n++;
        }
        float f = m - 1;
        float s = f / (2 + f);
        float square = s * s;
        float tail = square * (2f / 3 + square * (2f / 5 + square * (2f / 7 + square * (2f / 9))));
        return (float) n * LN2_HIGH + (f - (s * (f - tail) - (float) n * LN2_LOW));
    }
}
