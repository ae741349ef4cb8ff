package org.cepstra.kernels;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The reference for {@link Backend#accumulator}. It takes densities and lattices from a backend, and adds up in double:
 *
 * <pre>
 * gamma_t(j) = alpha_t(j) beta_t(j) / P(O)
 * share_t(g) = gamma_t(j) w_g N_g(o_t) / b_j(o_t),   for each Gaussian g of state j
 * xi_t(i, j) = alpha_t(i) a_ij b_j(o_t+1) beta_t+1(j) / P(O)
 * </pre>
 */
final class HostAccumulator implements Accumulator {
    private final Transitions transitions;
    private final int dimension;
    private final int[] stateOfGaussian;
    private final RowKernel stateDensities;
    private final RowKernel gaussianDensities;
    private final Trellis trellis;

    HostAccumulator(Backend backend, Transitions transitions, List<GaussianMixture> mixtures) {
        this.transitions = transitions;
        dimension = Contracts.emissions(transitions, mixtures);
        stateOfGaussian = IntStream.range(0, mixtures.size())
                .flatMap(j -> IntStream.range(0, mixtures.get(j).components()).map(_ -> j))
                .toArray();
        stateDensities = backend.mixtureDensities(mixtures);
        gaussianDensities = backend.mixtureDensities(mixtures.stream()
                .flatMap(mixture -> IntStream.range(0, mixture.components()).mapToObj(mixture::component))
                .toList());
        trellis = backend.trellis(transitions);
    }

    @Override
    public Sums accumulate(Batch frames, Sequences sequences, Scratch scratch) {
        Contracts.accumulate(dimension, frames, sequences);
        int states = transitions.states();
        Sums sums = new Sums(transitions, stateOfGaussian.length, dimension, sequences.count());
        Batch scores = stateDensities.apply(frames);
        Batch densities = gaussianDensities.apply(frames);
        double[] alpha = new double[scores.data().length];
        double[] beta = new double[scores.data().length];
        trellis.backward(scores, sequences, sums.logLikelihoods(), beta, scratch);
        trellis.forward(scores, sequences, sums.logLikelihoods(), alpha, scratch);
        double[] gamma = new double[states];
        for (int s = 0; s < sequences.count(); s++) {
            double total = sums.logLikelihoods()[s];
            int first = sequences.start(s);
            int last = first + sequences.length(s) - 1;
            for (int t = first; t <= last && total > Double.NEGATIVE_INFINITY; t++) {
                for (int i = 0; i < states; i++) {
                    gamma[i] = Math.exp(alpha[t * states + i] + beta[t * states + i] - total);
                    sums.starts()[i] += t == first ? gamma[i] : 0;
                    sums.ends()[i] += t == last ? gamma[i] : 0;
                    int highest = t < last ? Math.min(states - 1, i + transitions.maxJump()) : -1;
                    for (int j = Math.max(0, i + transitions.minJump()); j <= highest; j++) {
                        double onward = transitions.logMove(i, j) + scores.get(t + 1, j) + beta[(t + 1) * states + j];
                        sums.moves()[i][j - i - transitions.minJump()] +=
                                Math.exp(alpha[t * states + i] + onward - total);
                    }
                }
                addFrame(frames.row(t), gamma, scores.row(t), densities.row(t), sums);
            }
        }
        return sums;
    }

    private void addFrame(float[] x, double[] gamma, float[] scores, float[] densities, Sums sums) {
        for (int g = 0; g < densities.length; g++) {
            int j = stateOfGaussian[g];
            double share = gamma[j] > 0 ? gamma[j] * Math.exp((double) densities[g] - scores[j]) : 0;
            sums.counts()[g] += share;
            for (int d = 0; d < dimension; d++) {
                sums.values()[g][d] += share * x[d];
                sums.squares()[g][d] += share * x[d] * x[d];
            }
        }
    }
}
