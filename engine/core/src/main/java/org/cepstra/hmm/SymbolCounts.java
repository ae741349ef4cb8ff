package org.cepstra.hmm;

import java.util.Arrays;

/**
 * The statistics of one state of {@link DiscreteEmissions}: the expected number of times that it emitted each symbol of
 * each codebook. The M step divides each count by its codebook's total:
 *
 * <pre>b_j(k) = (sum of gamma_t(j) over the frames whose symbol is k) / sum_t gamma_t(j)</pre>
 *
 * <p>Source: Rabiner, Proceedings of the IEEE 77(2), 1989.
 */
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

    /**
     * Runs the M step, and returns the new table, indexed by {@code codebook * symbols + symbol}.
     *
     * @param old the current table, of which a copy is returned if the state was never occupied
     * @param floor the least probability, so that an unseen symbol has a finite log probability
     */
    public float[] reestimate(float[] old, double floor) {
        float[] table = old.clone();
        for (int first = 0; first < counts.length && Sums.total(counts) > 0; first += symbols) {
            float[] codebook = Sums.probabilities(Arrays.copyOfRange(counts, first, first + symbols), floor);
            System.arraycopy(codebook, 0, table, first, symbols);
        }
        return table;
    }
}
