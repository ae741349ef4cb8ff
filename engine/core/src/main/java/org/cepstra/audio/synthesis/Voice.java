package org.cepstra.audio.synthesis;

import java.util.List;
import java.util.Random;
import org.cepstra.audio.Audio;

/**
 * A talker in the source-filter model: glottal pulses or noise, through the resonances of a vocal tract.
 *
 * @param pitchHertz the usual rate of pulses
 * @param formantScale above 1 for a short vocal tract
 */
record Voice(double pitchHertz, double formantScale) {
    static final int SAMPLE_RATE = 16_000;

    /** Samples between two settings of the filters. */
    private static final int STEP = 40;

    /** The share of the way to its target that a formant or a level moves in one step. */
    private static final double GLIDE = 0.15;

    static Voice random(Random random) {
        double size = random.nextDouble();
        return new Voice(95 + 130 * size, 0.92 + 0.2 * size);
    }

    /** One take of a word, with its own tempo and level, in a second of faint noise. */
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
                    // The tongue glides between voiced sounds; a hiss starts and stops at once.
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
