package org.cepstra.hmm;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cepstra.hmm.stats.Weights;

/** Arithmetic on arrays of counts. */
final class Sums {
    private Sums() {}

    static void add(double[] sums, double[] more) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += more[i];
        }
    }

    static double total(double[] counts) {
        double total = 0;
        for (double count : counts) {
            total += count;
        }
        return total;
    }

    /**
     * The likeliest probabilities for the counts that are nowhere below the floor: those that would be are held at it,
     * and the others share what is left. The total must be positive, and the floors must add up to less than one.
     */
    static float[] probabilities(double[] counts, double floor) {
        double scale = 1 / total(counts);
        for (int held = 0, before = -1; held > before; ) {
            before = held;
            held = 0;
            double free = 0;
            for (double count : counts) {
                held += count * scale < floor ? 1 : 0;
                free += count * scale < floor ? 0 : count;
            }
            scale = (1 - held * floor) / free;
        }
        float[] probabilities = new float[counts.length];
        for (int i = 0; i < counts.length; i++) {
            probabilities[i] = (float) Math.max(floor, counts[i] * scale);
        }
        return probabilities;
    }

    /** One of the choices, with a probability in proportion to its weight. */
    static int draw(int choices, IntToDoubleFunction weight, RandomGenerator random) {
        return Weights.draw(IntStream.range(0, choices).mapToDouble(weight).toArray(), random);
    }
}
