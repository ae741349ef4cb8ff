package org.cepstra.hmm;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.memory.BatchBuffer;

/** A Gaussian mixture for each state. A frame's share of a state is divided among the components by their densities. */
public final class MixtureEmissions implements Emissions<MixtureStatistics> {
    private final List<GaussianMixture> mixtures;
    private final RowKernel stateDensities;
    private final RowKernel componentDensities;
    private final int lanes;

    public MixtureEmissions(List<GaussianMixture> mixtures, Backend backend) {
        this.mixtures = List.copyOf(mixtures);
        List<GaussianMixture> components = new ArrayList<>();
        for (GaussianMixture mixture : mixtures) {
            for (int m = 0; m < mixture.components(); m++) {
                components.add(mixture.component(m));
            }
        }
        stateDensities = backend.mixtureDensities(mixtures);
        componentDensities = backend.mixtureDensities(components);
        lanes = backend.lanes();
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
            MixtureStatistics.read(observations, t, x);
            share(x, t, scores, components, posteriors, statistics);
        }
        return statistics;
    }

    private void share(
            double[] x,
            int t,
            Batch scores,
            Batch components,
            double[] posteriors,
            List<MixtureStatistics> statistics) {
        int column = 0;
        for (int j = 0; j < mixtures.size(); j++) {
            double gamma = posteriors[t * mixtures.size() + j];
            int count = mixtures.get(j).components();
            for (int m = 0; gamma > 0 && m < count; m++) {
                double share = BaumWelch.posterior((double) components.get(t, column + m) - scores.get(t, j));
                if (share > 0) {
                    statistics.get(j).add(m, gamma * share, x);
                }
            }
            column += count;
        }
    }

    private static final class Buffers {
        final BatchBuffer components = new BatchBuffer();
    }
}
