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
     * Converts counts to the maximum-likelihood probabilities, subject to a floor. Probabilities that would fall below
     * the floor are held at it, and the others share the rest in proportion to their counts. That can push more of them
     * below the floor, so it is repeated.
     *
     * <p>The counts must have a positive total, and the floor times their number must be less than 1.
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

    /** Draws an index from 0 to {@code choices - 1}, with a probability in proportion to its weight. */
    static int draw(int choices, IntToDoubleFunction weight, RandomGenerator random) {
        return Weights.draw(IntStream.range(0, choices).mapToDouble(weight).toArray(), random);
    }
}
