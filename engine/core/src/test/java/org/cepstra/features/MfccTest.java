package org.cepstra.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.testing.OnEveryBackend;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MfccTest {

    private static Extractor mfcc(String backend) {
        return FrontEnd.named("mfcc", 8000).on(Backends.named(backend));
    }

    /** The definition, written out with a direct DFT and sharing no code with the front end. */
    @OnEveryBackend
    void cepstraEqualTheirDefinition(String backend) {
        float[] x = Signals.noise(200 + 4 * 80).samples();
        double[][] bands = new double[5][23];
        double low = 1127 * Math.log(1 + 64 / 700.0);
        double step = (1127 * Math.log(1 + 3800 / 700.0) - low) / 24;
        for (int t = 0; t < 5; t++) {
            for (int k = 0; k <= 128; k++) {
                double re = 0;
                double im = 0;
                for (int n = 0; n < 200; n++) {
                    double y = (x[80 * t + n] - 0.97 * x[80 * t + Math.max(0, n - 1)])
                            * (0.54 - 0.46 * Math.cos(2 * Math.PI * n / 199));
                    re += y * Math.cos(2 * Math.PI * k * n / 256);
                    im += y * Math.sin(2 * Math.PI * k * n / 256);
                }
                double mel = 1127 * Math.log(1 + k * 8000 / 256.0 / 700);
                for (int b = 0; b < 23; b++) {
                    double weight = Math.min(mel - (low + b * step), low + (b + 2) * step - mel) / step;
                    bands[t][b] += Math.max(0, weight) * (re * re + im * im);
                }
            }
        }
        double floor =
                1e-6 * Stream.of(bands).flatMapToDouble(DoubleStream::of).max().orElseThrow();
        Batch features = mfcc(backend).extract(new Audio(x, 8000));
        assertThat(features.columns()).isEqualTo(39);
        for (int c = 0; c < 13; c++) {
            double[] track = new double[5];
            for (int i = 0; i < 5 * 23; i++) {
                track[i / 23] += Math.sqrt((c == 0 ? 1.0 : 2) / 23)
                        * Math.log(bands[i / 23][i % 23] + floor)
                        * Math.cos(Math.PI * c * (i % 23 + 0.5) / 23);
            }
            double loudest = c == 0 ? DoubleStream.of(track).max().orElseThrow() : 0;
            for (int t = 0; t < 5; t++) {
                assertThat((double) features.get(t, c)).isCloseTo(track[t] - loudest, within(1e-4));
            }
        }
    }

    @OnEveryBackend
    void deltasOfARampAreItsSlopeAndRepeatTheEdges(String backend) {
        Batch ramp = Batch.of(new float[] {99, 0, 3, 6, 9, 12, 99}, 1);
        assertThat(Backends.named(backend)
                        .deltas(1, 2, 1)
                        .applyToSequences(ramp, 1, 5, 1)
                        .data())
                .containsExactly(new float[] {99, 0, 0, 1.5f, 3, 2.4f, 6, 3, 9, 2.4f, 12, 1.5f, 99, 0}, within(1e-6f));
    }

    @OnEveryBackend
    void deltasOfOneAndTwoFrames(String backend) {
        assertThat(Arrays.copyOfRange(mfcc(backend).extract(Signals.noise(200)).row(0), 13, 39))
                .containsOnly(0);
        Batch two = mfcc(backend).extract(Signals.noise(280));
        assertThat(two.get(0, 14)).isCloseTo((two.get(1, 1) - two.get(0, 1)) * 6 / 28, within(1e-6f));
        assertThat(two.get(1, 27)).isZero();
    }

    @OnEveryBackend
    void levelDoesNotMatter(String backend) {
        float[] expected = mfcc(backend).extract(Signals.noise(2000)).row(9);
        for (float gain : new float[] {1e-6f, 32_768}) {
            float[] samples = Signals.noise(2000).samples();
            for (int n = 0; n < samples.length; n++) {
                samples[n] *= gain;
            }
            assertThat(mfcc(backend).extract(new Audio(samples, 8000)).row(9)).containsExactly(expected, within(1e-4f));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 199})
    void lessThanAFrameIsTooShort(int samples) {
        assertThatThrownBy(() -> mfcc("reference").extract(Signals.noise(samples)))
                .hasMessageContaining("too short");
    }

    @Test
    void settingsThatCannotWorkAreRefusedWithTheRemedy() {
        assertThatThrownBy(
                        () -> FeatureOptions.named("mfcc").with("fft_size", 512).at(44_100))
                .hasMessageContaining("use a larger FFT");
        assertThatThrownBy(() -> FeatureOptions.named("mfcc").with("bands", 128).at(8000))
                .hasMessageContaining("use fewer bands");
    }

    @ParameterizedTest
    @ValueSource(ints = {4000, 6667, 11_025, 16_000, 22_050, 44_100, 384_000})
    void theDefaultsSuitEveryRate(int rate) {
        Batch features = FrontEnd.named("mfcc", rate).on(Backends.best()).extract(Signals.sine(440, rate, rate));
        assertThat(features.rows()).isBetween(97, 99);
    }
}
