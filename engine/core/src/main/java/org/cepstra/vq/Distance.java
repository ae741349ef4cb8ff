package org.cepstra.vq;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.signal.lpc.Conversions;

/**
 * How far a vector is from a codeword, with the centroid that minimises that over a cell and the fastest way to search
 * by it. Immutable. The Euclidean ones are squared.
 */
public interface Distance {
    double between(float[] vector, float[] codeword);

    /** For each cell, the codeword with the least summed distance to its rows. That of an empty cell is of no use. */
    float[][] centroids(Batch vectors, int[] cells, int count);

    /** Full search. Its distances are this one's. */
    CodewordSearch search(float[][] codebook, Backend backend);

    /** {@code sum (x - y)^2}. */
    static Distance l2() {
        return new QuadraticDistance(new float[0][]);
    }

    /** {@code sum |x - y|}, whose centroid is the median. */
    static Distance l1() {
        return AbsoluteDistance.L1;
    }

    /** {@code max |x - y|}. Its centroid has no closed form, and is approached by descent. */
    static Distance lInfinity() {
        return AbsoluteDistance.L_INFINITY;
    }

    /** {@code sum w (x - y)^2}. */
    static Distance weighted(double... weights) {
        return new QuadraticDistance(Whitening.diagonal(weights));
    }

    /** {@code (x - y)' C^-1 (x - y)}, for the covariance C of these vectors. */
    static Distance mahalanobis(Batch vectors) {
        return new QuadraticDistance(Whitening.full(vectors));
    }

    /** {@code 2 sum (c_m - c'_m)^2} over c_1 to c_count: the mean squared difference of two smoothed log spectra. */
    static Distance cepstral(int count) {
        return weighted(DoubleStream.generate(() -> 2).limit(count).toArray());
    }

    /** {@code sum (w_m (c_m - c'_m))^2} over c_1 to c_count, where w is the band-pass lifter. */
    static Distance weightedCepstral(int count) {
        return weighted(IntStream.rangeClosed(1, count)
                .mapToDouble(m -> Math.pow(Conversions.lifter(m, count), 2))
                .toArray());
    }

    /**
     * {@code a'Ra / E - 1}: how much more of a frame the codeword's predictor a leaves unexplained than its own, which
     * leaves E. Vectors and codewords are the lags r(0) to r(p).
     */
    static Distance likelihoodRatio() {
        return PredictorDistance.LIKELIHOOD_RATIO;
    }

    /**
     * {@code a'Ra / E' - ln(E / E') - 1}, where E' is the codeword's error, so that gain counts too. On lags, like
     * {@link #likelihoodRatio}.
     */
    static Distance itakuraSaito() {
        return PredictorDistance.ITAKURA_SAITO;
    }
}
