package org.cepstra.hmm;

/** How often a state is expected to have emitted each symbol. */
public final class SymbolCounts implements Statistics<SymbolCounts> {
    private final double[] counts;

    SymbolCounts(int symbols) {
        counts = new double[symbols];
    }

    void add(int symbol, double weight) {
        counts[symbol] += weight;
    }

    @Override
    public void add(SymbolCounts other) {
        Sums.add(counts, other.counts);
    }

    /** The M step. The floor gives a symbol that was never seen a finite score. An unvisited state keeps its table. */
    public float[] reestimate(float[] old, double floor) {
        return Sums.total(counts) == 0 ? old.clone() : Sums.probabilities(counts, floor);
    }
}
