package org.cepstra.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
    @ParameterizedTest
    @CsvSource({"16000, 8000", "44100, 8000", "8000, 16000", "11025, 16000", "48000, 16000", "44101, 8000"})
    void aToneInThePassbandKeepsItsLevelAndPhase(int from, int to) {
        for (double share : new double[] {0.05, 0.5, 0.95}) {
            double hertz = share * Math.min(from, to) / 2;
            float[] resampled = Signals.sine(hertz, from, from).resampled(to).samples();
            assertThat(resampled).hasSize(to);
            assertThat(middle(resampled))
                    .containsExactly(middle(Signals.sine(hertz, to, to).samples()), within(5e-4f));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4200, 5000, 15_000})
    void aToneAboveTheNewNyquistFrequencyIs70DecibelsDown(int hertz) {
        float[] left =
                middle(Signals.sine(hertz, 44_100, 44_100).resampled(8000).samples());
        assertThat(left).containsExactly(new float[left.length], within((float) (0.5 * Math.pow(10, -3.5))));
    }

    @Test
    void signalsShorterThanTheFilter() {
        assertThat(new Audio(new float[0], 44_100).resampled(8000).samples()).isEmpty();
        assertThat(new Audio(new float[] {1}, 8000).resampled(16_000).samples())
                .hasSize(2)
                .startsWith(1);
    }

    private static float[] middle(float[] samples) {
        return Arrays.copyOfRange(samples, 200, samples.length - 200);
    }
}
