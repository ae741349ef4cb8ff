package org.cepstra.hmm;

import java.util.Arrays;

/** How often a state is expected to have emitted each symbol of each codebook. */
public final class SymbolCounts implements Statistics<SymbolCounts> {
    private static final long serialVersionUID = 1L;

    private final int symbols;
    private final double[] counts;

    SymbolCounts(int codebooks, int symbols) {
        this.symbols = symbols;
        counts = new double[codebooks * symbols];
    }

    void add(int entry, double weight) {
        counts[entry] += weight;
    }

    @Override
    public void add(SymbolCounts other) {
        Sums.add(counts, other.counts);
    }

    /** The M step. The floor gives a symbol that was never seen a finite score. An unvisited state keeps its table. */
    public float[] reestimate(float[] old, double floor) {
        float[] table = old.clone();
        for (int first = 0; first < counts.length && Sums.total(counts) > 0; first += symbols) {
            System.arraycopy(
                    Sums.probabilities(Arrays.copyOfRange(counts, first, first + symbols), floor),
                    0,
                    table,
                    first,
                    symbols);
        }
        return table;
    }
}
