package org.cepstra.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.testing.OnEveryBackend;

class BaumWelchTest {
    private static final Transitions ONE_STATE = Transitions.of(new double[] {1}, new double[][] {{1}});

    private static GaussianMixture gaussian(float... mean) {
        float[] ones = new float[mean.length];
        Arrays.fill(ones, 1);
        return GaussianMixture.of(mean, ones);
    }

    @OnEveryBackend
    void splittingAndReestimationRecoverAMixture(String name) {
        Backend backend = Backends.named(name);
        Random random = new Random(1);
        Batch data = Batch.allocate(4000, 1, 1);
        for (int t = 0; t < data.rows(); t++) {
            data.set(t, 0, (float) (t % 4 == 0 ? random.nextGaussian(4, 0.5) : random.nextGaussian(-2, 1)));
        }
        GaussianMixture mixture = MixtureSplit.grow(gaussian(0), 2);
        for (int iteration = 0; iteration < 30; iteration++) {
            mixture = new BaumWelch<>(ONE_STATE, new MixtureEmissions(List.of(mixture), backend), backend)
                    .expect(data, Sequences.ofLengths(data.rows()), new Scratch())
                    .state(0)
                    .reestimate(mixture, MixtureFloors.minimal(1));
        }
        assertThat(mixture.weight(1)).isCloseTo(0.25f, within(0.01f));
        assertThat(mixture.mean(0)[0]).isCloseTo(-2, within(0.1f));
        assertThat(mixture.mean(1)[0]).isCloseTo(4, within(0.1f));
        assertThat(mixture.variance(1)[0]).isCloseTo(0.25f, within(0.04f));
    }

    @OnEveryBackend
    void anUnvisitedStateAndAConstantDimension(String name) {
        Backend backend = Backends.named(name);
        Transitions chain = Transitions.of(new double[] {0.5, 0.5}, new double[][] {{0.5, 0.5}, {0.3, 0.7}});
        List<GaussianMixture> states = List.of(gaussian(0, 7), gaussian(1000, 7));
        Batch data = Batch.of(new float[] {1, 7, -1, 7, 0, 7}, 2);
        MixtureFloors floors = MixtureFloors.relativeTo(gaussian(0, 0), 0.01);
        for (int iteration = 0; iteration < 3; iteration++) {
            Expectation<MixtureStatistics> sums = new BaumWelch<>(chain, new MixtureEmissions(states, backend), backend)
                    .expect(data, Sequences.ofLengths(3), new Scratch());
            chain = sums.transitions().reestimate(false);
            states = List.of(
                    sums.state(0).reestimate(states.get(0), floors),
                    sums.state(1).reestimate(states.get(1), floors));
            assertThat(new double[] {chain.move(0, 0), chain.move(0, 1), chain.move(1, 0), chain.move(1, 1)})
                    .containsExactly(1, 0, 0.3, 0.7);
            assertThat(states.get(0).variance(0)).containsExactly(new float[] {2f / 3, 0.01f}, within(1e-6f));
            assertThat(states.get(1).mean(0)).containsExactly(1000, 7);
        }
    }

    @OnEveryBackend
    void anUnseenSymbolStaysPossibleAndAnImpossibleSequenceAddsNothing(String name) {
        float[] table = {0.5f, 0.5f, 0};
        Expectation<SymbolCounts> counts = new BaumWelch<>(
                        ONE_STATE, new DiscreteEmissions(new float[][] {table}), Backends.named(name))
                .expect(Batch.of(new float[] {0, 0, 0, 1, 1, 2}, 1), Sequences.ofLengths(4, 2), new Scratch());
        assertThat(counts.logLikelihood()).isCloseTo(4 * Math.log(0.5), within(1e-6));
        assertThat(counts.state(0).reestimate(table, 1e-6))
                .containsExactly(new float[] {0.75f, 0.25f, 1e-6f}, within(9e-7f));
        assertThat(counts.transitions().reestimate(true).end(0)).isCloseTo(0.25, within(1e-9));
    }
}
