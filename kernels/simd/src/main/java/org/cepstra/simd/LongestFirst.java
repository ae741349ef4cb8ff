package org.cepstra.simd;

import java.util.Arrays;
import org.cepstra.kernels.Sequences;

/**
 * Sorts sequences from longest to shortest, so that those which share a vector end at about the same time. It is a
 * radix sort, because the JDK's sort allocates.
 */
final class LongestFirst {
    private static final int DIGIT_BITS = 7;
    private static final int DIGITS = 1 << DIGIT_BITS;

    private final int[] places = new int[DIGITS + 1];
    private int[] order = {};
    private int[] sorted = {};

    void sort(Sequences sequences) {
        int count = sequences.count();
        if (order.length < count) {
            order = new int[count];
            sorted = new int[count];
        }
        int longest = 0;
        for (int s = 0; s < count; s++) {
            order[s] = s;
            longest = Math.max(longest, sequences.length(s));
        }
        for (int shift = 0; (long) longest >> shift > 0; shift += DIGIT_BITS) {
            Arrays.fill(places, 0);
            for (int s = 0; s < count; s++) {
                places[digit(sequences.length(s), shift) + 1]++;
            }
            for (int d = 1; d < DIGITS; d++) {
                places[d] += places[d - 1];
            }
            for (int i = 0; i < count; i++) {
                sorted[places[digit(sequences.length(order[i]), shift)]++] = order[i];
            }
            System.arraycopy(sorted, 0, order, 0, count);
        }
    }

    /** Returns one digit of a length, complemented so that the order is descending. */
    private static int digit(int length, int shift) {
        return ~length >> shift & DIGITS - 1;
    }

    /** Returns the sequence that has the given rank after {@link #sort}. Rank 0 is the longest. */
    int sequence(int rank) {
        return order[rank];
    }
}
