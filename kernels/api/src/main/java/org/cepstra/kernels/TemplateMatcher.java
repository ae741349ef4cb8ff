package org.cepstra.kernels;

/**
 * Matches queries against a set of {@link Templates} by dynamic time warping. The cost of a match is the least sum of
 * local distances d along a path: {@code D(i,j) = d(i,j) + min(D(i-1,j-1), D(i-1,j), D(i,j-1))}, for query frame i and
 * template frame j. Costs are not divided by any length.
 */
public interface TemplateMatcher {
    /** Returns the templates that queries are matched against. */
    Templates templates();

    /**
     * Writes the cost of matching each query against each template. A query that holds NaN or infinity gets meaningless
     * costs, but does not affect the other queries.
     *
     * @param queries the frames of all the queries, as [frame][dimension]
     * @param sequences the division of those frames into queries
     * @param bound a cost above this is reported as infinity, which lets the work on it stop early
     * @param costs receives the costs, row-major as [query][template]
     */
    void costs(Batch queries, Sequences sequences, double bound, double[] costs, Scratch scratch);

    /** Returns the cost for each template of one query, which is a row-major array [frame][dimension]. */
    default double[] costs(float[] query) {
        Batch rows = Batch.of(query, templates().dimension());
        double[] costs = new double[templates().count()];
        costs(rows, Sequences.ofLengths(rows.rows()), Double.POSITIVE_INFINITY, costs, new Scratch());
        return costs;
    }
}
