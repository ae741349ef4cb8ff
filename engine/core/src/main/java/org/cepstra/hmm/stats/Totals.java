package org.cepstra.hmm.stats;

import org.cepstra.hmm.Statistics;

/** Plain numbers that add up place by place. */
public final class Totals implements Statistics<Totals> {
    private static final long serialVersionUID = 1L;

    private final double[] values;

    /** It keeps the array. */
    public Totals(double... values) {
        this.values = values;
    }

    @Override
    public void add(Totals other) {
        for (int i = 0; i < values.length; i++) {
            values[i] += other.values[i];
        }
    }

    public double get(int place) {
        return values[place];
    }
}
