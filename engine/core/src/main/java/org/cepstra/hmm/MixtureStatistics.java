package org.cepstra.hmm;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;

/** For each component of a mixture: the weighted count of frames, and the weighted sums of x and of x squared. */
public final class MixtureStatistics implements Statistics<MixtureStatistics> {
    private static final long serialVersionUID = 1L;

    private final double[] counts;
    private final double[][] sums;
    private final double[][] squares;

    public MixtureStatistics(int components, int dimension) {
        counts = new double[components];
        sums = new double[components][dimension];
        squares = new double[components][dimension];
    }

    static void read(Batch frames, int row, double[] x) {
        int offset = frames.offset(row);
        for (int d = 0; d < x.length; d++) {
            x[d] = frames.data()[offset + d * frames.lanes()];
        }
    }

    void add(int component, double weight, double[] x) {
        counts[component] += weight;
        double[] sum = sums[component];
        double[] square = squares[component];
        for (int d = 0; d < x.length; d++) {
            double weighted = weight * x[d];
            sum[d] += weighted;
            square[d] += weighted * x[d];
        }
    }

    @Override
    public void add(MixtureStatistics other) {
        Sums.add(counts, other.counts);
        for (int m = 0; m < counts.length; m++) {
            Sums.add(sums[m], other.sums[m]);
            Sums.add(squares[m], other.squares[m]);
        }
    }

    /** The frames that it has been given, by their weights. */
    public double frames() {
        return Sums.total(counts);
    }

    /** Gives the rows from {@code from} to before {@code to} wholly to the first component. */
    public void addRows(Batch frames, int from, int to) {
        double[] x = new double[frames.columns()];
        for (int row = from; row < to; row++) {
            read(frames, row, x);
            add(0, 1, x);
        }
    }

    /** The M step. A component with too few frames keeps its old mean and variance, and a mixture with none its all. */
    public GaussianMixture reestimate(GaussianMixture old, MixtureFloors floors) {
        if (Sums.total(counts) == 0) {
            return old;
        }
        float[][] means = new float[counts.length][];
        float[][] variances = new float[counts.length][];
        for (int m = 0; m < counts.length; m++) {
            means[m] = old.mean(m);
            variances[m] = old.variance(m);
            for (int d = 0; counts[m] > floors.frames() && d < means[m].length; d++) {
                double mean = sums[m][d] / counts[m];
                means[m][d] = (float) mean;
                variances[m][d] = (float) Math.max(squares[m][d] / counts[m] - mean * mean, floors.variance(d));
            }
        }
        return new GaussianMixture(Sums.probabilities(counts, floors.weight()), means, variances);
    }
}
