package org.cepstra.kernels.lpc;

import java.util.Arrays;
import org.cepstra.kernels.LinearPrediction;

/** Turns predictors into rows of features. It holds working arrays, so it serves one thread. */
public final class PredictorFeatures {
    private static final double LEAST_ENERGY = 1e-30;

    /** The caller solves for a frame's predictor coefficients in this array. */
    public final double[] a;

    /** The caller solves for a frame's reflection coefficients in this array. */
    public final double[] k;

    private final LinearPrediction prediction;
    private final double[] c;
    private final double[] weights; // each turns n c_n into a liftered c_n

    public PredictorFeatures(LinearPrediction prediction) {
        this.prediction = prediction;
        a = new double[prediction.order() + 1];
        k = new double[prediction.order() + 1];
        c = new double[prediction.count() + 1];
        weights = new double[prediction.count() + 1];
        Arrays.setAll(weights, n -> n == 0 ? 0 : prediction.weight(n) / n);
    }

    /** Writes the features of the frame whose predictor is in {@link #a} and {@link #k}. */
    public void write(double energy, double[] row) {
        int first = prediction.energy() ? 0 : -1;
        if (prediction.energy()) {
            row[0] = Math.log(Math.max(energy, LEAST_ENERGY));
        }
        if (prediction.form() == LinearPrediction.Form.CEPSTRUM) {
            Conversions.weightedCepstrum(a, c);
        }
        for (int n = 1; n < c.length; n++) {
            row[first + n] = switch (prediction.form()) {
                case PREDICTOR -> a[n];
                case CEPSTRUM -> weights[n] * c[n];
                case REFLECTION -> k[n];
                case LOG_AREA_RATIO -> Conversions.logAreaRatio(k[n]);
            };
        }
    }
}
