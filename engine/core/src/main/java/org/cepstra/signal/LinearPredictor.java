package org.cepstra.signal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.signal.lpc.Conversions;
import org.cepstra.signal.lpc.Covariance;
import org.cepstra.signal.lpc.LevinsonDurbin;

/** An all-pole model {@code G / A(z)} of a frame, where {@code A(z) = 1 - sum a_k z^-k}. Immutable. */
public final class LinearPredictor implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] a; // from index 1
    private final double error;

    private LinearPredictor(double[] a, double error) {
        this.a = a;
        this.error = error;
    }

    /** From the coefficients a_1 to a_p, and the prediction error G squared. */
    public static LinearPredictor of(double[] coefficients, double error) {
        if (!(error >= 0) || !DoubleStream.of(coefficients).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a predictor needs finite coefficients and an error of at least 0");
        }
        double[] a = new double[coefficients.length + 1];
        System.arraycopy(coefficients, 0, a, 1, coefficients.length);
        return new LinearPredictor(a, error);
    }

    /** By Durbin's recursion from the lags 0 to p, as {@link Backend#autocorrelation} gives them. Always stable. */
    public static LinearPredictor fromAutocorrelation(float... lags) {
        double[] a = new double[Contracts.positive("the number of lags", lags.length)];
        return new LinearPredictor(a, LevinsonDurbin.solve(doubles(lags), a, new double[lags.length]));
    }

    /** By the covariance method, which is exact for an all-pole signal but need not be stable. */
    public static LinearPredictor byCovariance(float[] frame, int order) {
        if (order < 1 || frame.length <= order) {
            throw new IllegalArgumentException("an order of " + order + " does not suit " + frame.length + " samples");
        }
        double[] a = new double[order + 1];
        return new LinearPredictor(a, Covariance.solve(Covariance.matrix(doubles(frame), order), a));
    }

    private static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    /** a_1 to a_p. */
    public double[] coefficients() {
        return Arrays.copyOfRange(a, 1, a.length);
    }

    /** G: the root of the energy that the predictor leaves unexplained. */
    public double gain() {
        return Math.sqrt(error);
    }

    public boolean isStable() {
        return Conversions.reflections(a, new double[a.length]);
    }

    /**
     * The PARCOR coefficients k_1 to k_p.
     *
     * @throws IllegalStateException if the predictor is not stable
     */
    public double[] reflectionCoefficients() {
        double[] k = new double[a.length];
        if (!Conversions.reflections(a, k)) {
            throw new IllegalStateException("an unstable predictor has no reflection coefficients");
        }
        return Arrays.copyOfRange(k, 1, k.length);
    }

    /** {@code ln((1 - k) / (1 + k))} of each reflection coefficient. */
    public double[] logAreaRatios() {
        return DoubleStream.of(reflectionCoefficients())
                .map(Conversions::logAreaRatio)
                .toArray();
    }

    /** The cepstrum of {@code G / A}: {@code c_0 = ln G}, then c_1 to c_count. */
    public double[] cepstrum(int count) {
        double[] c = new double[count + 1];
        Conversions.weightedCepstrum(a, c);
        Arrays.setAll(c, m -> m == 0 ? Math.log(gain()) : c[m] / m);
        return c;
    }

    /** {@code G / |A|} at the bins 0 to N/2 of an FFT of size N. */
    public float[] spectrum(int size, Backend backend) {
        float[] polynomial = new float[a.length];
        for (int k = 0; k < a.length; k++) {
            polynomial[k] = k == 0 ? 1 : (float) -a[k];
        }
        float[] bins = backend.powerSpectrum(Window.rectangular(a.length), size).apply(polynomial);
        for (int k = 0; k < bins.length; k++) {
            bins[k] = (float) Math.sqrt(error / bins[k]);
        }
        return bins;
    }

    /** A signal through {@code A(z)}: what the predictor gets wrong. */
    public float[] residual(float[] signal) {
        float[] residual = new float[signal.length];
        for (int n = 0; n < signal.length; n++) {
            residual[n] = (float) (signal[n] - predict(signal, n));
        }
        return residual;
    }

    /** An {@link Excitation} through {@code 1 / A(z)}, which undoes {@link #residual}. */
    public float[] synthesize(float[] excitation) {
        float[] signal = new float[excitation.length];
        for (int n = 0; n < signal.length; n++) {
            signal[n] = (float) (excitation[n] + predict(signal, n));
        }
        return signal;
    }

    private double predict(float[] signal, int n) {
        double sum = 0;
        for (int k = 1; k <= Math.min(n, a.length - 1); k++) {
            sum += a[k] * signal[n - k];
        }
        return sum;
    }
}
