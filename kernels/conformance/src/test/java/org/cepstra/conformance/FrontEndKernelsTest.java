package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Tolerances;
import org.cepstra.kernels.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FrontEndKernelsTest extends Conformance {
    @ParameterizedTest
    @EnumSource
    void autocorrelation(Values values) {
        for (int length : new int[] {1, 4, 15, 16, 17, 240, 257, 700}) {
            for (int lags : new int[] {1, 6, 7, 11, 20}) {
                Window window = Window.hamming(length).withPreEmphasis(lags % 2 == 0 ? 0.95f : 0);
                compareLags(window, lags, values.batch(random, AWKWARD[random.nextInt(AWKWARD.length)], length));
            }
        }
    }

    @Test
    void autocorrelationOfLongConstantFrames() {
        Batch frames = Batch.allocate(8, 65_536, 1);
        for (int row = 0; row < frames.rows(); row++) {
            Arrays.fill(frames.data(), frames.offset(row), frames.offset(row + 1), random.nextFloat());
        }
        compareLags(Window.rectangular(frames.columns()), 3, frames);
    }

    private static void compareLags(Window window, int lags, Batch frames) {
        Batch actual = run(backend.autocorrelation(window, lags), frames);
        Batch expected = REFERENCE.autocorrelation(window, lags).apply(frames);
        for (int row = 0; row < frames.rows(); row++) {
            float tolerance = (float) (Tolerances.AUTOCORRELATION_OVER_ENERGY * expected.get(row, 0));
            assertThat(actual.row(row)).containsExactly(expected.row(row), within(tolerance));
        }
    }

    @ParameterizedTest
    @EnumSource
    void linearMap(Values values) {
        for (int inputs : AWKWARD) {
            float[][] matrix = Values.SIGNED.matrix(random, 34 - inputs, inputs);
            for (float[] row : matrix) {
                Arrays.fill(row, 0, random.nextInt(inputs), 0);
                Arrays.fill(row, random.nextInt(inputs + 1), inputs, 0);
            }
            Batch input = values.batch(random, 17, inputs);
            Batch actual = run(backend.linearMap(matrix), input);
            Batch expected = REFERENCE.linearMap(matrix).apply(input);
            for (int row = 0; row < input.rows(); row++) {
                for (int i = 0; i < matrix.length; i++) {
                    double magnitude = 0;
                    for (int j = 0; j < inputs; j++) {
                        magnitude += Math.abs(matrix[i][j] * input.get(row, j));
                    }
                    float tolerance = (float) (Tolerances.LINEAR_MAP_OVER_MAGNITUDE * magnitude);
                    assertThat(actual.get(row, i)).isCloseTo(expected.get(row, i), within(tolerance));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void logarithm(Values values) {
        for (int columns : AWKWARD) {
            Batch input = values.batch(random, 34 - columns, columns);
            float[] actual = run(backend.logarithm(columns, 1e-20f), input).data();
            float[] expected = REFERENCE.logarithm(columns, 1e-20f).apply(input.data());
            for (int i = 0; i < expected.length; i++) {
                float tolerance = (float) Tolerances.LOGARITHM_ULPS * Math.ulp(expected[i]);
                assertThat(actual[i]).isCloseTo(expected[i], within(tolerance));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void convolutionAndRectifiers(Values values) {
        for (int length : AWKWARD) {
            int taps = 34 - length;
            float[][] filters = Values.SIGNED.matrix(random, 1 + length % 14, taps);
            Batch input = values.batch(random, 19, taps - 1 + length);
            float tolerance = (float) Tolerances.LINEAR_MAP_OVER_MAGNITUDE * values.scale() * taps / 4;
            assertThat(run(backend.convolution(filters, length), input).data())
                    .containsExactly(REFERENCE.convolution(filters, length).apply(input.data()), within(tolerance));
            float threshold = length % 3 * values.scale() / 8;
            assertThat(run(backend.rectifier(33, threshold, length % 2 == 0), input)
                            .data())
                    .containsExactly(
                            REFERENCE.rectifier(33, threshold, length % 2 == 0).apply(input.data()), within(0f));
        }
    }

    @Test
    void anImpulseGivesTheTapsInOrder() {
        assertThat(backend.convolution(new float[][] {{1, 2, 3}, {4, 5, 6}}, 3).apply(new float[] {0, 0, 1, 0, 0}))
                .containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(backend.rectifier(3, 1, true).apply(new float[] {-3, 0.5f, 4}))
                .containsExactly(2, 0, 3);
        assertThat(backend.rectifier(2, 0, false).apply(new float[] {-3, 4})).containsExactly(0, 4);
    }

    @Test
    void logarithmKeepsNanAndInfinity() {
        float[] logs = backend.logarithm(3, 1).apply(new float[] {Float.NaN, Float.POSITIVE_INFINITY, 0});
        assertThat(logs[0]).isNaN();
        assertThat(logs[1]).isEqualTo(Float.POSITIVE_INFINITY);
        assertThat(logs[2]).isZero();
    }

    @Test
    void aChainInsideAChainEqualsItsStages() {
        RowKernel spectrum = backend.powerSpectrum(Window.hamming(50), 64);
        RowKernel log = backend.logarithm(33, 1e-10f);
        RowKernel wider = backend.linearMap(Values.SIGNED.matrix(random, 90, 33));
        RowKernel lags = backend.autocorrelation(Window.rectangular(90), 5);
        Batch frames = Values.SIGNED.batch(random, 21, 50);
        RowKernel chain = backend.chain(List.of(spectrum, backend.chain(List.of(log, wider)), lags));
        Batch stepwise = lags.apply(wider.apply(log.apply(spectrum.apply(frames))));
        Tolerance.assertRelativeL2(run(chain, frames), stepwise, Tolerances.FFT_RELATIVE_L2);
    }
}
