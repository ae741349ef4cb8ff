package org.cepstra.recognizer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * The values of either the true or the false claims in speaker verification. It keeps all of the first million, and
 * from then on a uniform random sample (reservoir sampling).
 */
final class Claims implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST = 1 << 20;

    private final Random random = new Random(0);
    private double[] values = {};
    private int kept;
    private long seen;

    void add(double value) {
        seen++;
        long place = kept < MOST ? kept++ : random.nextLong(seen);
        if (kept > values.length) {
            values = Arrays.copyOf(values, Math.min(MOST, 2 * kept));
        }
        if (place < MOST) {
            values[(int) place] = value;
        }
    }

    void add(Claims other) {
        DoubleStream.of(other.values()).forEach(this::add);
        seen += other.seen - other.kept;
    }

    double[] values() {
        return Arrays.copyOf(values, kept);
    }

    long count() {
        return seen;
    }
}
