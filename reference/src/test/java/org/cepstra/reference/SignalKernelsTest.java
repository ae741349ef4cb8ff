package org.cepstra.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference against the definitions and against worked examples. */
class SignalKernelsTest {
    private final Backend backend = new ReferenceBackend();

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8, 16, 128, 1024})
    void transformsEqualTheDirectDft(int size) {
        float[] complex = noise(2 * size);
        assertClose(backend.fft(size).apply(complex), dft(complex, -1, 1));
        assertClose(backend.inverseFft(size).apply(complex), dft(complex, 1, 1.0 / size));

        float[] real = noise(size);
        float[] widened = new float[2 * size];
        for (int n = 0; n < size; n++) {
            widened[2 * n] = real[n];
        }
        float[] bins = Arrays.copyOf(dft(widened, -1, 1), size + 2);
        assertClose(backend.realFft(size).apply(real), bins);
        assertClose(backend.inverseRealFft(size).apply(bins), real);
    }

    @Test
    void powerSpectrumWindowsAndPads() {
        // The windowed frame is 1 2 1 0, whose transform is 4, -2i, 0.
        float[] power = backend.powerSpectrum(Window.of(0.5f, 1, 0.25f), 4).apply(new float[] {2, 2, 4});
        assertClose(power, 16, 4, 0);
    }

    @Test
    void preEmphasisOfTheTextbookExample() {
        double[] y = new double[9];
        new Windowing(Window.rectangular(9).withPreEmphasis(0.98f), 9)
                .compute(new double[] {1, 3, 2, 1, 4, 1, 2, 4, 3}, y, new Workspace());
        assertThat(y)
                .containsExactly(new double[] {.02, 2.02, -.94, -.96, 3.02, -2.92, 1.02, 2.04, -.92}, within(1e-6));
    }

    @Test
    void hammingWindowDividesByLengthMinusOne() {
        Window window = Window.hamming(5);
        assertClose(
                new float[] {window.weight(0), window.weight(1), window.weight(2), window.weight(4)},
                .08f,
                .54f,
                1,
                .08f);
    }

    @Test
    void autocorrelationOfTheTextbookFrames() {
        float[] lags = backend.autocorrelation(Window.rectangular(4), 3).apply(new float[] {1, 3, 2, 1, 2, 1, 4, 1});
        assertThat(lags).containsExactly(15, 11, 5, 22, 10, 9);
    }

    @Test
    void linearMapThenLogarithm() {
        RowKernel map = backend.linearMap(new float[][] {{0, 2, 0, 1}, {0, 0, 0, 0}});
        float[] logs = backend.chain(List.of(map, backend.logarithm(2, 0.5f))).apply(new float[] {9, 3, 9, 4});
        assertClose(logs, (float) Math.log(10), (float) Math.log(0.5));
    }

    @Test
    void mixtureDensityEqualsTheProductOfNormalDensities() {
        GaussianMixture mixture = new GaussianMixture(
                new float[] {0.25f, 0.75f}, new float[][] {{0, 1}, {2, -1}}, new float[][] {{1, 4}, {0.5f, 2}});
        double density = 0.25 * normal(1, 0, 1) * normal(0, 1, 4) + 0.75 * normal(1, 2, 0.5) * normal(0, -1, 2);
        assertClose(backend.mixtureDensities(List.of(mixture)).apply(new float[] {1, 0}), (float) Math.log(density));
    }

    @Test
    void nearestCodewordWithItsSquaredDistance() {
        int[] indices = new int[2];
        float[] distances = new float[2];
        backend.nearestCodeword(new float[][] {{0, 0}, {3, 4}})
                .search(Batch.of(new float[] {3, 2, -1, 2}, 2), indices, distances, new Scratch());
        assertThat(indices).containsExactly(1, 0);
        assertThat(distances).containsExactly(4, 5);
    }

    private static double normal(double x, double mean, double variance) {
        return Math.exp(-(x - mean) * (x - mean) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }

    private static float[] dft(float[] x, int sign, double scale) {
        int size = x.length / 2;
        float[] y = new float[x.length];
        for (int k = 0; k < size; k++) {
            double re = 0;
            double im = 0;
            for (int n = 0; n < size; n++) {
                double angle = sign * 2 * Math.PI * k * n / size;
                re += x[2 * n] * Math.cos(angle) - x[2 * n + 1] * Math.sin(angle);
                im += x[2 * n] * Math.sin(angle) + x[2 * n + 1] * Math.cos(angle);
            }
            y[2 * k] = (float) (scale * re);
            y[2 * k + 1] = (float) (scale * im);
        }
        return y;
    }

    private static float[] noise(int count) {
        SplittableRandom random = new SplittableRandom(count);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(-1, 1);
        }
        return values;
    }

    private static void assertClose(float[] actual, float... expected) {
        assertThat(actual).containsExactly(expected, within(4e-6f));
    }
}
