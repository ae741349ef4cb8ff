package org.cepstra.hmm;

import java.util.Arrays;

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

    /** The counts as probabilities, raised to about the floor where they are below it. Their total must be positive. */
    static float[] probabilities(double[] counts, double floor) {
        double total = total(counts);
        double[] floored = new double[counts.length];
        Arrays.setAll(floored, i -> Math.max(counts[i] / total, floor));
        double raised = total(floored);
        float[] probabilities = new float[counts.length];
        for (int i = 0; i < counts.length; i++) {
            probabilities[i] = (float) (floored[i] / raised);
        }
        return probabilities;
    }
}
