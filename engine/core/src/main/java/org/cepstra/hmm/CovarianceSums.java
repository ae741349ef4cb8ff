package org.cepstra.hmm;

/**
 * The statistics of one state of {@link AutoregressiveEmissions}: the weighted sum of the blocks' matrices,
 * {@code sum_t gamma_t R_t}, and the weighted number of blocks, {@code sum_t gamma_t}.
 */
public final class CovarianceSums implements Statistics<CovarianceSums> {
    private static final long serialVersionUID = 1L;

    final double[] sums;
    double blocks;

    CovarianceSums(int size) {
        sums = new double[size];
    }

    @Override
    public void add(CovarianceSums other) {
        Sums.add(sums, other.sums);
        blocks += other.blocks;
    }
}
