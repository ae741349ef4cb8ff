package org.cepstra.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Window;
import org.cepstra.testing.OnEveryBackend;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpectraTest {
    @Test
    void windowsHaveTheirTextbookValues() {
        assertThat(Window.hann(5).weight(1)).isCloseTo(0.5f, within(1e-7f));
        assertThat(Window.blackman(5).weight(1)).isCloseTo(0.34f, within(1e-7f));
        assertThat(Window.povey(5).weight(1)).isCloseTo(0.5547847f, within(1e-6f));
        assertThat(Window.kaiser(5, 5).weight(0)).isCloseTo(1 / 27.239872f, within(1e-7f));
        assertThat(Window.hamming(5).weight(4)).isCloseTo(0.08f, within(1e-7f));
    }

    @OnEveryBackend
    void theCepstrumSeparatesEnvelopeFromPitch(String name) {
        Backend backend = Backends.named(name);
        LinearPredictor tract = LinearPredictor.of(new double[] {1.3, -0.9}, 1);
        RealCepstrum voiced = new RealCepstrum(tract.synthesize(Excitation.pulses(400, 64, 1)), 512, backend);
        assertThat(voiced.pitch(8000)).isEqualTo(125);
        float[] envelope = voiced.envelope(20);
        int formant = (int) Math.round(Math.acos(1.3 / 2 / Math.sqrt(0.9)) * 256 / Math.PI);
        assertThat(IntStream.range(0, 257)
                        .boxed()
                        .max(Comparator.comparing(k -> envelope[k]))
                        .orElseThrow())
                .isCloseTo(formant, within(4));
        // One pulse in the middle of the window has no harmonics to smooth away.
        float[] pulse = new float[400];
        pulse[190] = 1;
        LinearPredictor damped = LinearPredictor.of(new double[] {1, -0.6}, 1);
        float[] smooth = new RealCepstrum(damped.synthesize(pulse), 512, backend).envelope(20);
        float[] expected = damped.spectrum(512, backend);
        for (int k = 0; k <= 256; k++) {
            assertThat((double) smooth[k]).isCloseTo(Math.log(expected[k]), within(0.02));
        }
        for (int seed = 0; seed < 20; seed++) {
            assertThat(new RealCepstrum(tract.synthesize(Excitation.noise(400, seed, 1)), 512, backend).pitch(8000))
                    .isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void withOneWindowTheSummedResponseDoesNotDependOnTheSplit(FrequencyScale scale) {
        Window window = Window.kaiser(101, 4.864);
        float[] sum = new float[101];
        double[] edges = scale.edges(200, 3200, 7);
        for (int b = 0; b < 7; b++) {
            float[] band = FirDesign.bandPass(edges[b] / 8000, edges[b + 1] / 8000, window);
            IntStream.range(0, 101).forEach(n -> sum[n] += band[n]);
        }
        assertThat(sum).containsExactly(FirDesign.bandPass(0.025, 0.4, window), within(1e-6f));
        assertThat(FirDesign.gain(sum, 0.2)).isCloseTo(1, within(0.005));
        assertThat(FirDesign.gain(sum, 0.45)).isLessThan(0.003);
    }

    @Test
    void aMirrorPairSharesThePower() {
        float[] low = FirDesign.quadratureMirror(Window.kaiser(24, 4.864));
        for (double f = 0; f <= 0.25; f += 0.005) {
            assertThat(Math.hypot(FirDesign.gain(low, f), FirDesign.gain(low, 0.5 - f)))
                    .isCloseTo(1, within(0.02));
        }
    }

    @Test
    void subtractionRemovesSteadyNoiseAndKeepsTheWord() {
        float[] clean = new float[8000];
        System.arraycopy(Signals.sine(500, 8000, 3000).samples(), 0, clean, 2500, 3000);
        float[] noisy = Excitation.noise(8000, 1, 0.1);
        IntStream.range(0, 8000).forEach(n -> noisy[n] += clean[n]);
        Audio audio = new Audio(noisy, 8000);
        float[] result = new NoiseSubtraction(8000, 2, Backends.best())
                .apply(audio, new Scratch())
                .samples();
        assertThat(IntStream.range(0, 8000)
                        .mapToDouble(n -> Math.pow(result[n] - clean[n], 2))
                        .average()
                        .orElseThrow())
                .isLessThan(0.01 / 4);
        assertThat(new NoiseSubtraction(8000, 0, Backends.best())
                        .apply(audio, new Scratch())
                        .samples())
                .containsExactly(noisy, within(1e-5f));
    }

    @Test
    void stretchingScalesTimeAndPitch() {
        float[] slow = Signals.sine(800, 8000, 2000).stretched(0.5).samples();
        assertThat(slow).hasSize(4000);
        assertThat(Arrays.copyOfRange(slow, 500, 3500))
                .containsExactly(
                        Arrays.copyOfRange(Signals.sine(400, 8000, 4000).samples(), 500, 3500), within(1e-3f));
        assertThat(Signals.noise(7777).stretched(0.3).samples()).hasSize(2400);
    }
}
