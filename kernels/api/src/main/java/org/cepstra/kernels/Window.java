package org.cepstra.kernels;

import java.util.function.DoubleUnaryOperator;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The pre-emphasis and window that prepare a frame for analysis: {@code y(n) = w(n) (x(n) - a x(n-1))}. As in HTK and
 * Kaldi, pre-emphasis takes {@code x(-1) = x(0)}, so a frame depends only on its own samples.
 *
 * <p>A window's length N is in samples. A new window has no pre-emphasis; {@link #withPreEmphasis} adds it.
 */
public final class Window {
    private final float[] weights;
    private final float preEmphasis;

    private Window(float[] weights, float preEmphasis) {
        this.weights = weights;
        this.preEmphasis = preEmphasis;
    }

    /** Returns a window with a copy of the weights w, one for each sample. */
    public static Window of(float... weights) {
        Contracts.matrix("a window", new float[][] {weights});
        return new Window(weights.clone(), 0);
    }

    /** Returns the rectangular window, whose weights are all 1. */
    public static Window rectangular(int length) {
        return raisedCosine(length, 1);
    }

    /** Returns the Hamming window, {@code 0.54 - 0.46 cos(2 pi n / (N - 1))}. */
    public static Window hamming(int length) {
        return raisedCosine(length, 0.54);
    }

    /** Returns the Hann window, {@code 0.5 - 0.5 cos(2 pi n / (N - 1))}. */
    public static Window hann(int length) {
        return raisedCosine(length, 0.5);
    }

    /** Returns the Blackman window, {@code 0.42 - 0.5 cos(2 pi n / (N - 1)) + 0.08 cos(4 pi n / (N - 1))}. */
    public static Window blackman(int length) {
        return shaped(length, x -> 0.42 + 0.5 * Math.cos(Math.PI * x) + 0.08 * Math.cos(2 * Math.PI * x));
    }

    /** Returns Kaldi's Povey window, which is the Hann window raised to the power 0.85. */
    public static Window povey(int length) {
        return shaped(length, x -> Math.pow(0.5 + 0.5 * Math.cos(Math.PI * x), 0.85));
    }

    /** Returns the Kaiser window. Beta is from 0 to 100; a larger one gives lower side lobes and a wider main lobe. */
    public static Window kaiser(int length, double beta) {
        return shaped(length, x -> kaiserAt(x, beta));
    }

    /** Returns the Kaiser window's value at x, from -1 to 1: {@code I0(beta sqrt(1 - x^2)) / I0(beta)}. */
    public static double kaiserAt(double x, double beta) {
        if (!(beta >= 0 && beta <= 100)) {
            throw new IllegalArgumentException("beta must be from 0 to 100, not " + beta);
        }
        return besselI0(beta * Math.sqrt(1 - x * x)) / besselI0(beta);
    }

    /** Sums the series of the modified Bessel function {@code I0(x) = sum_k ((x/2)^k / k!)^2}. */
    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    private static Window raisedCosine(int length, double pedestal) {
        return shaped(length, x -> pedestal + (1 - pedestal) * Math.cos(Math.PI * x));
    }

    /** Samples a shape whose argument runs from -1 at the first sample to 1 at the last. */
    private static Window shaped(int length, DoubleUnaryOperator shape) {
        if (length < 1) {
            throw new IllegalArgumentException("a window needs a positive length, not " + length);
        }
        float[] weights = new float[length];
        for (int n = 0; n < length; n++) {
            weights[n] = (float) shape.applyAsDouble(length == 1 ? 0 : 2.0 * n / (length - 1) - 1);
        }
        return new Window(weights, 0);
    }

    /** Returns a window with the same weights and the pre-emphasis coefficient a, from 0 to 1. */
    public Window withPreEmphasis(float coefficient) {
        if (!(coefficient >= 0 && coefficient <= 1)) {
            throw new IllegalArgumentException("pre-emphasis must be from 0 to 1, not " + coefficient);
        }
        return new Window(weights, coefficient);
    }

    /** Returns the number of samples in a frame. */
    public int length() {
        return weights.length;
    }

    /** Returns the weight w(n) of sample n, counted from 0. */
    public float weight(int n) {
        return weights[n];
    }

    /** Returns the pre-emphasis coefficient a, which is 0 if there is no pre-emphasis. */
    public float preEmphasis() {
        return preEmphasis;
    }
}
