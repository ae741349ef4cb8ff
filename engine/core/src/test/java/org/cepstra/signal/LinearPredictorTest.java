package org.cepstra.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.features.FeatureOptions;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.lpc.Conversions;
import org.cepstra.testing.OnEveryBackend;
import org.cepstra.testing.Signals;
import org.cepstra.testing.TestData;
import org.junit.jupiter.api.Test;

class LinearPredictorTest {
    private static final LinearPredictor VOWEL = LinearPredictor.of(new double[] {1.3, -0.9, 0.2}, 4);

    @Test
    void preEmphasisOfTheWorkedExample() {
        double[] x = {1, 3, 2, 1, 4, 1, 2, 4, 3};
        PreEmphasis.apply(x, 0.98);
        assertThat(Arrays.copyOfRange(x, 1, 9))
                .containsExactly(new double[] {2.02, -0.94, -0.96, 3.02, -2.92, 1.02, 2.04, -0.92}, within(1e-12));
        assertThat(PreEmphasis.adaptive(new double[] {1, 3, 2, 1})).isEqualTo(11.0 / 15);
    }

    @OnEveryBackend
    void theWorkedFrames(String backend) {
        RowKernel lags = Backends.named(backend).autocorrelation(Window.rectangular(4), 3);
        assertThat(lags.apply(new float[] {1, 3, 2, 1, 2, 1, 4, 1})).containsExactly(15, 11, 5, 22, 10, 9);
        assertThat(LinearPredictor.fromAutocorrelation(15, 11, 5).coefficients())
                .containsExactly(new double[] {1.0576923, -0.4423077}, within(1e-7));
        assertThat(LinearPredictor.fromAutocorrelation(22, 10, 9).coefficients())
                .containsExactly(new double[] {0.3385417, 0.2552083}, within(1e-7));
    }

    @Test
    void reflectionsAreasAndGain() {
        LinearPredictor predictor = LinearPredictor.fromAutocorrelation(15, 11, 5);
        assertThat(predictor.reflectionCoefficients())
                .containsExactly(new double[] {11.0 / 15, -0.4423077}, within(1e-7));
        assertThat(predictor.logAreaRatios()[0]).isCloseTo(Math.log(4.0 / 26), within(1e-9));
        assertThat(predictor.gain()).isCloseTo(Math.sqrt(15 - 11 * 1.0576923 + 5 * 0.4423077), within(1e-6));
        assertThat(LinearPredictor.of(new double[] {0.5, 0.6}, 1).isStable()).isFalse();
    }

    @Test
    void theCovarianceMethodIsExactForAnAllPoleSignal() {
        LinearPredictor found = LinearPredictor.byCovariance(VOWEL.synthesize(Excitation.pulses(40, 100, 1)), 3);
        assertThat(found.coefficients()).containsExactly(VOWEL.coefficients(), within(1e-5));
        assertThat(found.gain()).isLessThan(1e-4);
    }

    @Test
    void theResidualIsTheExcitationAndNoiseGivesThePredictorBack() {
        float[] noise = Excitation.noise(20_000, 1, 1);
        float[] signal = VOWEL.synthesize(noise);
        assertThat(VOWEL.residual(signal)).containsExactly(noise, within(1e-5f));
        float[] lags = Backends.best()
                .autocorrelation(Window.rectangular(signal.length), 4)
                .apply(signal);
        assertThat(LinearPredictor.fromAutocorrelation(lags).coefficients())
                .containsExactly(VOWEL.coefficients(), within(0.02));
    }

    @Test
    void theCepstrumGoesOnPastTheOrderAndSumsToTheLogSpectrum() {
        double[] c = VOWEL.cepstrum(200);
        float[] spectrum = VOWEL.spectrum(16, Backends.best());
        assertThat(spectrum[0]).isCloseTo(2 / 0.4f, within(1e-5f));
        for (int k = 0; k <= 8; k++) {
            double angle = Math.PI * k / 8;
            assertThat(IntStream.range(0, c.length)
                            .mapToDouble(m -> c[m] * Math.cos(angle * m))
                            .sum())
                    .isCloseTo(Math.log(spectrum[k]), within(1e-5));
        }
        assertThat(Conversions.lifter(6, 12)).isEqualTo(7);
    }

    @OnEveryBackend
    void silenceAConstantAndASineGiveStablePredictorsAtOrder16(String backend) {
        float[] constant = new float[240];
        Arrays.fill(constant, 0.5f);
        for (float[] frame :
                List.of(new float[240], constant, Signals.sine(440, 8000, 240).samples())) {
            for (Window window : List.of(Window.hamming(240), Window.blackman(240))) {
                assertThat(LinearPredictor.fromAutocorrelation(Backends.named(backend)
                                        .autocorrelation(window, 17)
                                        .apply(frame))
                                .isStable())
                        .isTrue();
            }
            double[] a = DoubleStream.concat(
                            DoubleStream.of(0),
                            DoubleStream.of(
                                    LinearPredictor.byCovariance(frame, 16).coefficients()))
                    .toArray();
            Conversions.stabilise(a, new double[17]);
            assertThat(LinearPredictor.of(Arrays.copyOfRange(a, 1, 17), 0).isStable())
                    .isTrue();
        }
    }

    @OnEveryBackend
    void agreesWithSptkOnRealSpeech(String backend) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/sptk")), "needs Debian's sptk");
        // Both get it pre-emphasised, because SPTK has no pre-emphasis within a frame.
        float[] plain = AudioReader.read(TestData.file("fsdd/recordings/7_jackson_32.wav"))
                .samples();
        Audio speech = new Audio(LinearPredictor.of(new double[] {0.95}, 1).residual(plain), 8000);
        ByteBuffer samples = ByteBuffer.allocate(4 * speech.samples().length).order(ByteOrder.nativeOrder());
        samples.asFloatBuffer().put(speech.samples());
        for (String name : List.of("lpc", "lpcc", "parcor")) {
            String last = Map.of("lpc", "cat", "lpcc", "sptk lpc2c -m 10 -M 12", "parcor", "sptk lpc2par -m 10")
                    .get(name);
            Process sptk = new ProcessBuilder(
                            "sh",
                            "-c",
                            "sptk frame -l 240 -p 80 -n | sptk window -l 240 -w 1 -n 0 | sptk lpc -l 240 -m 10 -f 0 | "
                                    + last)
                    .start();
            try (OutputStream in = sptk.getOutputStream()) {
                in.write(samples.array());
            }
            FloatBuffer expected = ByteBuffer.wrap(sptk.getInputStream().readAllBytes())
                    .order(ByteOrder.nativeOrder())
                    .asFloatBuffer();
            FeatureOptions options =
                    FeatureOptions.named(name).with("pre_emphasis", 0).with("deltas", 0);
            Batch actual = (name.equals("lpcc") ? options.with("lifter", 0) : options)
                    .at(8000)
                    .on(Backends.named(backend))
                    .extract(speech);
            assertThat(actual.rows()).isEqualTo(51);
            // SPTK writes A(z) with a plus, and the gain where we have the energy.
            float sign = name.equals("lpcc") ? 1 : -1;
            for (int i = 0; i < actual.rows() * actual.columns(); i++) {
                if (i % actual.columns() > 0) {
                    assertThat(actual.data()[i]).isCloseTo(sign * expected.get(i), within(2e-3f));
                }
            }
        }
    }
}
