package org.cepstra.features.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.features.FeatureOptions;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Window;
import org.cepstra.signal.Excitation;
import org.cepstra.signal.FirDesign;
import org.cepstra.signal.FrequencyScale;
import org.cepstra.signal.LinearPredictor;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BanksTest {
    private static float[] middle(FeatureOptions options, Audio audio) {
        Batch features = options.with("deltas", 0)
                .at(audio.sampleRate())
                .on(Backends.best())
                .extract(audio);
        return features.row(features.rows() / 2);
    }

    private static int argmax(float[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparing(i -> values[i]))
                .orElseThrow();
    }

    @Test
    void theFoldedFftEqualsTheDirectBankOf128Taps() {
        float[] prototype = FirDesign.bandPass(0, 0.5 / 32, Window.kaiser(128, 5));
        DesignBuilder design = new DesignBuilder(new Settings(Map.of(), 8000));
        design.frames(Framing.of(128, 80));
        UniformBank.fold(design, Window.of(prototype), 32);
        float[] x = Excitation.noise(128, 1, 1);
        Batch power = design.build().prepare(Backends.best()).applyToSequences(Batch.of(x, 128), 1);
        for (int k = 1; k <= 16; k++) {
            double angle = 2 * Math.PI * k / 32;
            float[][] pair = Matrices.of(2, 128, (part, n) -> prototype[n] * Math.cos(angle * n - part * Math.PI / 2));
            float[] y = Backends.named("reference").convolution(pair, 1).apply(x);
            assertThat(power.get(0, k)).isCloseTo(y[0] * y[0] + y[1] * y[1], within(1e-6f));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "uniform-bank, 16, 1150, 4",
        "octave-bank, 4, 1100, 2",
        "third-octave-bank, 12, 1130, 7",
        "critical-band-bank, 14, 3000, 13",
        "qmf, 5, 120, 0",
        "qmf, 5, 370, 1",
        "qmf, 5, 750, 2",
        "qmf, 5, 1500, 3",
        "qmf, 5, 3000, 4"
    })
    void aToneLandsInItsChannel(String name, int channels, double hertz, int channel) {
        float[] bands = middle(FeatureOptions.named(name), Signals.sine(hertz, 8000, 4000));
        assertThat(bands).hasSize(channels);
        assertThat(argmax(bands)).isEqualTo(channel);
        assertThat(bands[channel] - bands[(channel + 2) % channels]).isGreaterThan(3);
    }

    /** The means of a sine of amplitude 0.5 after each rectifier. */
    @ParameterizedTest
    @CsvSource({"full-wave, 0.31831", "half-wave, 0.15915", "centre-clipping, 0.10900"})
    void rectifiers(String kind, double mean) {
        FeatureOptions options =
                FeatureOptions.named("octave-bank").with("level", "absolute").with("rectifier", kind);
        float[] bands = middle(
                kind.startsWith("centre") ? options.with("clip_level", 0.25) : options, Signals.sine(1130, 8000, 4000));
        assertThat(Math.exp(bands[2])).isCloseTo(mean, withinPercentage(2));
    }

    @Test
    void smoothingThresholdingAndFrameMeans() {
        DesignBuilder design = new DesignBuilder(new Settings(Map.of(), 8000));
        design.frames(Framing.of(1, 1));
        BandStages.smoothInTime(design, 1);
        Batch values = Batch.of(new float[] {0, 0, 4, 0, 0}, 1);
        assertThat(design.build()
                        .prepare(Backends.best())
                        .applyToSequences(values, 5)
                        .data())
                .containsExactly(0, 1, 2, 1, 0);
        FeatureOptions bank = FeatureOptions.named("uniform-bank");
        Audio tone = Signals.sine(1150, 8000, 4000);
        assertThat((double) middle(bank.with("smooth_frequency", 1), tone)[5]).isCloseTo(Math.log(0.5), within(0.01));
        assertThat((double) middle(bank.with("threshold_decibels", 20), tone)[12])
                .isCloseTo(Math.log(0.01), within(0.01));
        float[] centred = middle(bank.with("subtract_frame_mean", true), tone);
        assertThat(IntStream.range(0, 16).mapToDouble(b -> centred[b]).sum()).isCloseTo(0, within(1e-4));
    }

    @Test
    void cochlearFiltersPeakAtTheirCentreAndRespondEarly() {
        float[] filter = CochlearFilters.design(new double[] {1000}, 8000, 192, Backends.best())[0];
        assertThat(FirDesign.gain(filter, 0.125)).isCloseTo(1, within(0.02));
        assertThat(FirDesign.gain(filter, 0.1)).isGreaterThan(3 * FirDesign.gain(filter, 0.15));
        assertThat(argmax(filter)).isLessThan(32);
    }

    @Test
    void aSinusoidFillsItsOwnBinOfTheHistogramAndMoreSoWhenLouder() {
        FeatureOptions eih = FeatureOptions.named("eih").with("cepstra", 0).with("level", "absolute");
        Audio loud = Signals.sine(1000, 16_000, 4000);
        float[] quiet = loud.samples().clone();
        IntStream.range(0, quiet.length).forEach(n -> quiet[n] /= 30);
        float[] strong = middle(eih, loud);
        float[] weak = middle(eih, new Audio(quiet, 16_000));
        int bin = -Arrays.binarySearch(FrequencyScale.MEL.edges(100, 7350, 32), 1000) - 2;
        assertThat(strong[bin]).isGreaterThan(2 * weak[bin]);
        assertThat(weak[bin]).isGreaterThan(1);
        assertThat(IntStream.range(0, 32).mapToDouble(b -> strong[b]).sum())
                .isCloseTo(strong[bin], withinPercentage(1));
    }

    /** Each spectrum is centred and brought to unit length, so that the two are compared by shape. */
    @Test
    void atZeroDecibelsTheHistogramMovesLessThanTheFourierSpectrum() {
        float[] vowel = LinearPredictor.of(new double[] {1.7, -2.0, 1.38, -0.72}, 1)
                .synthesize(Excitation.pulses(4000, 64, 0.01));
        double level = Math.sqrt(IntStream.range(0, 4000)
                .mapToDouble(n -> vowel[n] * vowel[n])
                .average()
                .orElseThrow());
        float[] noisy = Excitation.noise(4000, 1, level);
        IntStream.range(0, 4000).forEach(n -> noisy[n] += vowel[n]);
        ToDoubleFunction<FeatureOptions> movement = options -> {
            double[] a = shape(middle(options, new Audio(vowel, 8000)));
            double[] b = shape(middle(options, new Audio(noisy, 8000)));
            return IntStream.range(0, a.length)
                    .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                    .sum();
        };
        assertThat(movement.applyAsDouble(FeatureOptions.named("eih").with("cepstra", 0)))
                .isLessThan(movement.applyAsDouble(
                        FeatureOptions.named("fbank").with("bands", 32).with("pre_emphasis", 0)));
    }

    private static double[] shape(float[] values) {
        double mean = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .average()
                .orElseThrow();
        double[] centred = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - mean)
                .toArray();
        double norm = Math.sqrt(DoubleStream.of(centred).map(x -> x * x).sum());
        return DoubleStream.of(centred).map(x -> x / norm).toArray();
    }
}
