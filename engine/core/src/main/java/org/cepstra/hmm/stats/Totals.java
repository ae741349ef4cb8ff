package org.cepstra.hmm.stats;

import org.cepstra.hmm.Statistics;

/** An array of sums. Two arrays are added element by element. */
public final class Totals implements Statistics<Totals> {
    private static final long serialVersionUID = 1L;

    private final double[] values;

    /** Wraps the array without copying it; {@link #add} then changes it. */
    public Totals(double... values) {
        this.values = values;
    }

    @Override
    public void add(Totals other) {
        for (int i = 0; i < values.length; i++) {
            values[i] += other.values[i];
        }
    }

    public double get(int index) {
        return values[index];
    }
}
