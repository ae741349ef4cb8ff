package org.cepstra.hmm;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.parallel.memory.BatchBuffer;

/**
 * The emissions of a continuous-density HMM: each state has a mixture of Gaussians with diagonal covariances.
 *
 * <pre>
 * b_j(o)        = sum_m c_jm N(o; mu_jm, var_jm)
 * gamma_t(j, m) = gamma_t(j) c_jm N(o_t; mu_jm, var_jm) / b_j(o_t)
 * </pre>
 *
 * <p>The second line is the E step for a mixture: it divides a frame's occupancy of a state among the components, in
 * proportion to their weighted densities. {@link MixtureStatistics} has the M step and the source.
 */
public final class MixtureEmissions implements Emissions<MixtureStatistics, MixtureEmissions> {
    private final List<GaussianMixture> mixtures;
    private final RowKernel stateDensities;
    private final RowKernel componentDensities;
    private final MixtureFloors floors;
    private final Backend backend;
    private final int[] sizes;
    private final int lanes;

    /**
     * Prepares one mixture for each state. Re-estimation uses the {@linkplain MixtureFloors#minimal minimal floors}.
     */
    public MixtureEmissions(List<GaussianMixture> mixtures, Backend backend) {
        this(mixtures, MixtureFloors.minimal(Contracts.dimension(mixtures)), backend);
    }

    /** Prepares one mixture for each state. The floors apply to re-estimation, and not to the given mixtures. */
    public MixtureEmissions(List<GaussianMixture> mixtures, MixtureFloors floors, Backend backend) {
        this.floors = floors;
        this.backend = backend;
        this.mixtures = List.copyOf(mixtures);
        List<GaussianMixture> components = new ArrayList<>();
        for (GaussianMixture mixture : mixtures) {
            for (int m = 0; m < mixture.components(); m++) {
                components.add(mixture.component(m));
            }
        }
        stateDensities = backend.mixtureDensities(mixtures);
        componentDensities = backend.mixtureDensities(components);
        sizes = mixtures.stream().mapToInt(GaussianMixture::components).toArray();
        lanes = backend.lanes();
    }

    /** Returns each state's mixture. */
    public List<GaussianMixture> mixtures() {
        return mixtures;
    }

    @Override
    public int states() {
        return sizes.length;
    }

    @Override
    public MixtureEmissions reestimate(List<MixtureStatistics> statistics) {
        return new MixtureEmissions(
                IntStream.range(0, states())
                        .mapToObj(j -> statistics.get(j).reestimate(mixtures.get(j), floors))
                        .toList(),
                floors,
                backend);
    }

    @Override
    public Batch sample(int[] states, RandomGenerator random) {
        Batch observations = Batch.allocate(states.length, stateDensities.inputs(), 1);
        for (int t = 0; t < states.length; t++) {
            GaussianMixture mixture = mixtures.get(states[t]);
            int component = Sums.draw(mixture.components(), mixture::weight, random);
            float[] mean = mixture.mean(component);
            float[] variance = mixture.variance(component);
            for (int d = 0; d < mean.length; d++) {
                observations.set(t, d, (float) random.nextGaussian(mean[d], Math.sqrt(variance[d])));
            }
        }
        return observations;
    }

    @Override
    public void score(Batch observations, Batch scores, Scratch scratch) {
        stateDensities.apply(observations, scores, scratch);
    }

    @Override
    public List<MixtureStatistics> accumulate(Batch observations, Batch scores, double[] posteriors, Scratch scratch) {
        BatchBuffer buffer = scratch.part(Buffers.class, Buffers::new).components;
        Batch components = buffer.batch(observations.rows(), componentDensities.outputs(), lanes);
        componentDensities.apply(observations, components, scratch);
        List<MixtureStatistics> statistics = new ArrayList<>();
        for (GaussianMixture mixture : mixtures) {
            statistics.add(new MixtureStatistics(mixture.components(), mixture.dimension()));
        }
        double[] x = new double[observations.columns()];
        for (int t = 0; t < observations.rows(); t++) {
            MixtureStatistics.readRow(observations, t, x);
            addFrame(x, t, scores, components, posteriors, statistics);
        }
        return statistics;
    }

    /** Adds frame t, whose values are x, to the statistics of every component with the weight {@code gamma_t(j, m)}. */
    private void addFrame(
            double[] x,
            int t,
            Batch scores,
            Batch components,
            double[] posteriors,
            List<MixtureStatistics> statistics) {
        float[] densities = components.data();
        int at = components.offset(t);
        for (int j = 0; j < sizes.length; j++) {
            double gamma = posteriors[t * sizes.length + j];
            if (gamma > 0) {
                MixtureStatistics state = statistics.get(j);
                // Pruning the whole product, and not each factor, skips most components of an unlikely state.
                double logShare = Math.log(gamma) - scores.get(t, j);
                for (int m = 0; m < sizes[j]; m++) {
                    double share = BaumWelch.posterior(logShare + densities[at + m * lanes]);
                    if (share > 0) {
                        state.add(m, share, x);
                    }
                }
            }
            at += sizes[j] * lanes;
        }
    }

    private static final class Buffers {
        final BatchBuffer components = new BatchBuffer();
    }
}
