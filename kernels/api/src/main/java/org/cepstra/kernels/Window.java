package org.cepstra.kernels;

/**
 * How a frame is prepared for analysis: {@code y(n) = w(n) (x(n) - a x(n-1))}. Pre-emphasis stays inside the frame,
 * with {@code x(-1) = x(0)} as in HTK and Kaldi, so a frame depends on its own samples only.
 */
public final class Window {
    private final float[] weights;
    private final float preEmphasis;

    private Window(float[] weights, float preEmphasis) {
        this.weights = weights;
        this.preEmphasis = preEmphasis;
    }

    /** The weights w, with no pre-emphasis. */
    public static Window of(float... weights) {
        Contracts.matrix("a window", new float[][] {weights});
        return new Window(weights.clone(), 0);
    }

    public static Window rectangular(int length) {
        return raisedCosine(length, 1);
    }

    /** {@code 0.54 - 0.46 cos(2 pi n / (N - 1))}. */
    public static Window hamming(int length) {
        return raisedCosine(length, 0.54);
    }

    private static Window raisedCosine(int length, double pedestal) {
        if (length < 1) {
            throw new IllegalArgumentException("a window needs a positive length, not " + length);
        }
        float[] weights = new float[length];
        for (int n = 0; n < length; n++) {
            double cosine = length == 1 ? -1 : Math.cos(2 * Math.PI * n / (length - 1));
            weights[n] = (float) (pedestal - (1 - pedestal) * cosine);
        }
        return new Window(weights, 0);
    }

    /** The same weights with the coefficient a, from 0 to 1. */
    public Window withPreEmphasis(float coefficient) {
        if (!(coefficient >= 0 && coefficient <= 1)) {
            throw new IllegalArgumentException("pre-emphasis must be from 0 to 1, not " + coefficient);
        }
        return new Window(weights, coefficient);
    }

    public int length() {
        return weights.length;
    }

    public float weight(int n) {
        return weights[n];
    }

    public float preEmphasis() {
        return preEmphasis;
    }
}
