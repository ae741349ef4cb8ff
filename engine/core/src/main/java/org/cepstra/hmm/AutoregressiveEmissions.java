package org.cepstra.hmm;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.signal.LinearPredictor;
import org.cepstra.signal.lpc.Covariance;

/**
 * Poritz's emissions: each state is an all-pole filter driven by white noise. An observation is the covariance-method
 * matrix R of a block of M samples, as the front end {@code covariance} gives it. With {@code A = (1, -a_1..-a_N)}:
 *
 * <pre>ln b = -((M - N) / 2) ln(2 pi s2) - A R A' / (2 s2)</pre>
 *
 * That is linear in R, so scoring is one matrix product.
 */
public final class AutoregressiveEmissions implements Emissions<CovarianceSums, AutoregressiveEmissions> {
    /**
     * About the rounding noise of 16-bit audio. A state that took only digital silence would have no bound on its
     * density.
     */
    private static final double LEAST_VARIANCE = 1e-10;

    private final List<LinearPredictor> predictors;
    private final int order;
    private final int blockLength;
    private final Backend backend;
    private final RowKernel quadratics;
    private final float[] constants;

    /** From predictors of one order, whose squared gains are the variances of a sample's noise. */
    public AutoregressiveEmissions(List<LinearPredictor> predictors, int blockLength, Backend backend) {
        this.predictors = List.copyOf(predictors);
        this.blockLength = blockLength;
        this.backend = backend;
        constants = new float[Contracts.positive("states", predictors.size())];
        order = predictors.getFirst().coefficients().length;
        float[][] weights = new float[predictors.size()][];
        for (int j = 0; j < weights.length; j++) {
            double[] a = DoubleStream.concat(
                            DoubleStream.of(-1),
                            DoubleStream.of(predictors.get(j).coefficients()))
                    .toArray();
            double variance = Math.pow(predictors.get(j).gain(), 2);
            if (a.length != order + 1 || blockLength <= order || !(variance > 0)) {
                throw new IllegalArgumentException(
                        "predictors need one order, below the block's length, and a gain above 0");
            }
            constants[j] = (float) (-(blockLength - order) / 2.0 * Math.log(2 * Math.PI * variance));
            weights[j] = new float[Covariance.packedSize(order)];
            for (int i = 0, at = 0; i <= order; i++) {
                for (int k = i; k <= order; k++) {
                    weights[j][at++] = (float) (-(i == k ? 1 : 2) * a[i] * a[k] / (2 * variance));
                }
            }
        }
        quadratics = backend.linearMap(weights);
    }

    public List<LinearPredictor> predictors() {
        return predictors;
    }

    @Override
    public int states() {
        return predictors.size();
    }

    @Override
    public void score(Batch observations, Batch scores, Scratch scratch) {
        quadratics.apply(observations, scores, scratch);
        for (int t = 0; t < scores.rows(); t++) {
            int at = scores.offset(t);
            for (int j = 0; j < constants.length; j++) {
                scores.data()[at + j * scores.lanes()] += constants[j];
            }
        }
    }

    @Override
    public List<CovarianceSums> accumulate(Batch observations, Batch scores, double[] posteriors, Scratch scratch) {
        List<CovarianceSums> statistics = Stream.generate(() -> new CovarianceSums(observations.columns()))
                .limit(states())
                .toList();
        double[] r = new double[observations.columns()];
        for (int t = 0; t < observations.rows(); t++) {
            MixtureStatistics.read(observations, t, r);
            for (int j = 0; j < states(); j++) {
                double gamma = posteriors[t * states() + j];
                CovarianceSums state = statistics.get(j);
                state.blocks += gamma;
                for (int i = 0; gamma > 0 && i < r.length; i++) {
                    state.sums[i] += gamma * r[i];
                }
            }
        }
        return statistics;
    }

    /** The covariance method on each state's weighted sum of matrices. An unvisited state stays as it is. */
    @Override
    public AutoregressiveEmissions reestimate(List<CovarianceSums> statistics) {
        return new AutoregressiveEmissions(
                IntStream.range(0, states())
                        .mapToObj(j -> statistics.get(j).blocks == 0
                                ? predictors.get(j)
                                : fit(statistics.get(j).sums, statistics.get(j).blocks, order, blockLength))
                        .toList(),
                blockLength,
                backend);
    }

    /** The predictor that best explains a sum of that many blocks' matrices. */
    public static LinearPredictor fit(double[] sums, double blocks, int order, int blockLength) {
        double[] a = new double[order + 1];
        double error = Covariance.solve(Covariance.unpack(sums, order), a);
        return LinearPredictor.of(
                Arrays.copyOfRange(a, 1, a.length), Math.max(LEAST_VARIANCE, error / ((blockLength - order) * blocks)));
    }

    /**
     * A waveform with a block from each of these states in turn. Each filter goes on from the samples before its block.
     */
    public float[] synthesize(int[] states, RandomGenerator random) {
        float[] x = new float[Batch.size(states.length, blockLength, 1)];
        for (int t = 0; t < states.length; t++) {
            double[] a = predictors.get(states[t]).coefficients();
            for (int n = t * blockLength; n < (t + 1) * blockLength; n++) {
                double value = predictors.get(states[t]).gain() * random.nextGaussian();
                for (int k = 1; k <= Math.min(order, n); k++) {
                    value += a[k - 1] * x[n - k];
                }
                x[n] = (float) value;
            }
        }
        return x;
    }

    /** The matrices of a {@linkplain #synthesize synthesised} waveform. */
    @Override
    public Batch sample(int[] states, RandomGenerator random) {
        float[] x = synthesize(states, random);
        Batch observations = Batch.allocate(states.length, Covariance.packedSize(order), 1);
        double[] packed = new double[observations.columns()];
        for (int t = 0; t < states.length; t++) {
            Covariance.pack(
                    Covariance.matrix(
                            IntStream.range(t * blockLength, (t + 1) * blockLength)
                                    .mapToDouble(n -> x[n])
                                    .toArray(),
                            order),
                    packed);
            for (int i = 0; i < packed.length; i++) {
                observations.set(t, i, (float) packed[i]);
            }
        }
        return observations;
    }
}
