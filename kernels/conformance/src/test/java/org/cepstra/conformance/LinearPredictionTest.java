package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.LinearPrediction;
import org.cepstra.kernels.LinearPrediction.Form;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Tolerances;
import org.cepstra.kernels.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinearPredictionTest extends Conformance {
    private static Batch apply(Backend on, LinearPrediction prediction, Batch lags) {
        return on.linearPrediction(prediction).applyToSequences(lags, lags.rows());
    }

    /** The process {@code x(n) = 0.5 x(n-1) + noise} has {@code r(m) = r(0) 0.5^m} and {@code c_n = 0.5^n / n}. */
    @Test
    void aFirstOrderProcessGivesItsKnownCoefficients() {
        Batch lags = Batch.of(new float[] {4, 2, 1}, 3);
        assertThat(apply(backend, new LinearPrediction(2, Form.PREDICTOR, 2, 0, true), lags)
                        .data())
                .containsExactly(new float[] {(float) Math.log(4), 0.5f, 0}, within(1e-6f));
        assertThat(apply(backend, new LinearPrediction(2, Form.LOG_AREA_RATIO, 1, 0, false), lags)
                        .data())
                .containsExactly(new float[] {(float) -Math.log(3)}, within(1e-6f));
        assertThat(apply(backend, new LinearPrediction(2, Form.CEPSTRUM, 3, 2, false), lags)
                        .data())
                .containsExactly(new float[] {2 * 0.5f, 0.125f, 0}, within(1e-6f));
    }

    /** Two tones in ever fainter noise make the equations ever harder. */
    @ParameterizedTest
    @EnumSource
    void everyFormAgreesDownToFaintNoise(Form form) {
        for (Values values : Values.values()) {
            for (int order : new int[] {1, 2, 3, 10, 17, 24}) {
                Batch frames = values.batch(random, 21, 240);
                for (int i = 0; i < frames.data().length; i++) {
                    float tones = (float) (Math.sin(0.3 * i) + Math.sin(1.1 * i)) * values.scale();
                    frames.data()[i] = tones + frames.data()[i] * (float) Math.pow(0.77, i / 240);
                }
                int count = form == Form.CEPSTRUM ? order + 3 : order;
                compare(
                        new LinearPrediction(order, form, count, form == Form.CEPSTRUM ? order % 2 * 12 : 0, order > 2),
                        REFERENCE
                                .autocorrelation(Window.hamming(240), order + 1)
                                .apply(frames));
            }
        }
    }

    private static void compare(LinearPrediction prediction, Batch lags) {
        int order = prediction.order();
        Batch actual = apply(backend, prediction, lags);
        Batch expected = apply(REFERENCE, prediction, lags);
        Batch reflections = apply(REFERENCE, new LinearPrediction(order, Form.REFLECTION, order, 0, false), lags);
        for (int row = 0; row < lags.rows(); row++) {
            double error = 1; // of prediction, over r(0)
            for (float k : reflections.row(row)) {
                error *= 1 - (double) k * k;
            }
            float[] right = expected.row(row);
            double largest = IntStream.range(0, right.length)
                    .mapToDouble(c -> Math.abs(right[c]))
                    .max()
                    .orElseThrow();
            double tolerance = Tolerances.PREDICTION_OVER_MAGNITUDE * (1 + largest) * Math.max(1, 1e-3 / error);
            assertThat(actual.row(row)).containsExactly(right, within((float) tolerance));
        }
        for (int lanes : layouts()) {
            Batch output = poisoned(lags.rows(), prediction.outputs(), lanes);
            backend.linearPrediction(prediction)
                    .apply(retiled(lags, lanes), Sequences.ofLengths(lags.rows()), output, SCRATCH);
            assertThat(retiled(output, 1).data()).isEqualTo(actual.data());
        }
    }

    @Test
    void silenceAPureToneAndNanStopTheRecursion() {
        float nan = Float.NaN;
        Batch lags = Batch.of(new float[] {0, 0, 0, 0, 1, 0.5f, -0.5f, -1, nan, nan, nan, nan, 4, 2, 1, 0.5f}, 4);
        Batch k = apply(backend, new LinearPrediction(3, Form.REFLECTION, 3, 0, true), lags);
        assertThat(k.row(0)).containsExactly(new float[] {(float) Math.log(1e-30), 0, 0, 0}, within(1e-5f));
        assertThat(k.row(1)).containsExactly(new float[] {0, 0.5f, 0, 0}, within(1e-6f));
        assertThat(k.get(2, 0)).isNaN();
        assertThat(k.get(3, 1)).isEqualTo(0.5f);
    }

    @Test
    void onlyACepstrumGoesPastTheOrder() {
        assertThatIllegalArgumentException().isThrownBy(() -> new LinearPrediction(4, Form.PREDICTOR, 5, 0, false));
        assertThatIllegalArgumentException().isThrownBy(() -> new LinearPrediction(0, Form.CEPSTRUM, 5, 0, false));
    }
}
