package org.cepstra.kernels;

/**
 * Dynamic time warping of queries to all of some {@link Templates}: the least sum of local distances along a path, by
 * {@code D(i,j) = d(i,j) + min(D(i-1,j-1), D(i-1,j), D(i,j-1))}. Costs are not divided by any length.
 */
public interface TemplateMatcher {
    Templates templates();

    /**
     * Writes costs row-major as [query][template]. A query that is not finite gets meaningless costs, and harms no
     * other.
     *
     * @param bound any cost above it is given as infinity, which lets the work on it stop early
     */
    void costs(Batch queries, Sequences sequences, double bound, double[] costs, Scratch scratch);

    /** The costs of one row-major query. */
    default double[] costs(float[] query) {
        Batch rows = Batch.of(query, templates().dimension());
        double[] costs = new double[templates().count()];
        costs(rows, Sequences.ofLengths(rows.rows()), Double.POSITIVE_INFINITY, costs, new Scratch());
        return costs;
    }
}
