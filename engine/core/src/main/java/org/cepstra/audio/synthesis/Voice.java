package org.cepstra.audio.synthesis;

import java.util.List;
import java.util.Random;
import org.cepstra.audio.Audio;

/**
 * A synthetic speaker, made with a cascade formant synthesiser. In the source-filter model, speech S is an excitation U
 * filtered by the vocal tract:
 *
 * <pre>
 * S(z) = U(z) H1(z) H2(z) H3(z)
 * </pre>
 *
 * <p>U is a train of glottal pulses for a voiced sound, and white noise for a fricative. Each H is the {@link
 * Resonator} of one formant. This is a much simplified form of D. H. Klatt, "Software for a cascade/parallel formant
 * synthesizer", Journal of the Acoustical Society of America 67(3), 1980.
 *
 * @param pitchHertz the speaker's typical fundamental frequency
 * @param formantScale a factor on all formant frequencies; a value above 1 models a shorter vocal tract
 */
record Voice(double pitchHertz, double formantScale) {
    static final int SAMPLE_RATE = 16_000;

    /** The number of samples between two updates of the filters. */
    private static final int STEP = 40;

    /** The fraction of the distance to its target that a formant moves in one step. */
    private static final double GLIDE = 0.15;

    static Voice random(Random random) {
        double size = random.nextDouble();
        return new Voice(95 + 130 * size, 0.92 + 0.2 * size);
    }

    /** Synthesises one second of faint noise that contains the word, spoken at a random tempo and level. */
    Audio say(List<Phone> phones, Random random) {
        float[] samples = new float[SAMPLE_RATE];
        Resonator[] tract = {new Resonator(), new Resonator(), new Resonator()};
        double[] formants = phones.getFirst().formants();
        double voicing = 0;
        double phase = 0;
        double pitch = pitchHertz * random.nextDouble(0.95, 1.2);
        int n = random.nextInt(SAMPLE_RATE / 20, SAMPLE_RATE / 4);
        for (Phone phone : phones) {
            double[] targets = phone.formants();
            double scale = formantScale * random.nextDouble(0.96, 1.04);
            int first = n;
            int steps = (int) (random.nextDouble(0.08, 0.16) * SAMPLE_RATE / STEP);
            for (int step = 0; step < steps; step++) {
                for (int f = 0; f < tract.length; f++) {
                    // Formants glide from one voiced sound to the next, but jump to and from a fricative.
                    formants[f] += (voicing > 0 && phone.voicing > 0 ? GLIDE : 1) * (targets[f] - formants[f]);
                    tract[f].tune(scale * formants[f] / SAMPLE_RATE, (50 + 0.05 * formants[f]) / SAMPLE_RATE);
                }
                voicing = phone.voicing;
                pitch *= 0.999;
                for (int end = n + STEP; n < end; n++) {
                    phase += pitch / SAMPLE_RATE;
                    double x = voicing * Math.floor(phase) + phone.frication * random.nextGaussian();
                    phase -= Math.floor(phase);
                    for (Resonator resonator : tract) {
                        x = resonator.next(x);
                    }
                    samples[n] = (float) x;
                }
            }
            setLevel(samples, first, n, 0.1 * (phone.voicing + phone.frication));
        }
        double gain = random.nextDouble(0.3, 1);
        double noise = random.nextDouble(0.0003, 0.002);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (gain * (samples[i] + noise * random.nextGaussian()));
        }
        return new Audio(samples, SAMPLE_RATE);
    }

    private static void setLevel(float[] samples, int from, int to, double rootMeanSquare) {
        double energy = 0;
        for (int n = from; n < to; n++) {
            energy += samples[n] * samples[n];
        }
        float gain = (float) (rootMeanSquare / Math.sqrt(energy / (to - from)));
        for (int n = from; n < to; n++) {
            samples[n] *= gain;
        }
    }
}
