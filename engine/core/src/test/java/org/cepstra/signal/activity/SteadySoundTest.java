package org.cepstra.signal.activity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteadySoundTest {
    private static boolean isSteady(float[] samples, int rate) {
        return SteadySound.test(samples, samples.length, rate);
    }

    /** The pole colours the noise, from white at 0 to brown near 1. */
    private static float[] noise(int length, double pole, double level) {
        Random random = new Random(length);
        float[] samples = new float[length];
        for (int n = 1; n < length; n++) {
            samples[n] = (float) (pole * samples[n - 1] + level * random.nextGaussian());
        }
        return samples;
    }

    @ParameterizedTest
    @CsvSource({"8000, 0, 0.5", "8000, 0.999, 5", "16000, 0.9, 1", "16000, 0.999, 60", "44100, 0, 5"})
    void noiseOfAnyColourAndLengthIsSteady(int rate, double pole, double seconds) {
        float[] noise = noise((int) (seconds * rate), pole, 1e-3);
        assertThat(isSteady(noise, rate)).isTrue();
        assertThat(isSteady(Arrays.copyOf(noise, noise.length + rate), rate))
                .as("padded with zeros")
                .isTrue();
    }

    @Test
    void soIsNoiseBetweenTheFaintEndsThatAnMp3EncoderAdds() {
        float[] samples = noise(18_500, 0, 1e-5);
        System.arraycopy(noise(16_000, 0.9, 1e-2), 0, samples, 1105, 16_000);
        assertThat(isSteady(samples, 16_000)).isTrue();
    }

    @Test
    void aShortSoundAtTheStartOfASecondOfNoiseIsNot() {
        float[] samples = noise(8000, 0, 1e-2);
        System.arraycopy(noise(1000, 0, 1e-1), 0, samples, 0, 1000);
        assertThat(isSteady(samples, 8000)).isFalse();
    }

    @Test
    void soAreSilenceAndHum() {
        float[] samples = new float[16_000];
        assertThat(isSteady(samples, 8000)).isTrue();
        Arrays.fill(samples, 0.25f);
        assertThat(isSteady(samples, 8000)).isTrue();
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) Math.pow(Math.sin(2 * Math.PI * 60 * n / 8000), 3) / 10;
        }
        assertThat(isSteady(samples, 8000)).isTrue();
    }

    @Test
    void aSoundOfConstantLevelWhoseSpectrumMovesIsNot() {
        float[] sweep = new float[8000];
        for (int n = 0; n < sweep.length; n++) {
            sweep[n] = (float) Math.sin(2 * Math.PI * (500 + 0.04 * n) * n / 8000);
        }
        assertThat(isSteady(sweep, 8000)).isFalse();
    }

    @Test
    void oneWordInALongAndLoudNoiseIsNot() {
        for (Audio word : SyntheticCorpus.eachWord()) {
            float[] speech = word.samples();
            double power = IntStream.range(0, speech.length)
                    .mapToDouble(n -> speech[n] * speech[n])
                    .average()
                    .orElseThrow();
            float[] mixed = noise(20 * word.sampleRate(), 0, Math.sqrt(power / 3));
            for (int n = 0; n < speech.length; n++) {
                mixed[7 * word.sampleRate() + n] += speech[n];
            }
            assertThat(isSteady(mixed, word.sampleRate())).isFalse();
        }
    }
}
