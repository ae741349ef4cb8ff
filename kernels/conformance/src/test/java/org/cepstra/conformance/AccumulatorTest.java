package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.kernels.Accumulator.Sums;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Tolerances;
import org.cepstra.kernels.Transitions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AccumulatorTest extends Conformance {
    private static final GaussianMixture UNIT = GaussianMixture.of(new float[] {0}, new float[] {1});

    private static final Transitions TWO_STATES =
            Transitions.banded(new double[] {1, 0}, 0, 1, (_, _) -> 0.5, new double[] {0, 1});

    /** The paths 0 0 1 and 0 1 1 are equally likely, so the middle frame is shared. */
    @Test
    void aWorkedExample() {
        Sums sums = backend.accumulator(TWO_STATES, List.of(UNIT, UNIT))
                .accumulate(Batch.of(new float[] {1, 2, 3}, 1), Sequences.ofLengths(3), SCRATCH);
        assertThat(sums.counts()).containsExactly(new double[] {1.5, 1.5}, within(1e-5));
        assertThat(new double[] {sums.values()[0][0], sums.values()[1][0], sums.squares()[0][0], sums.squares()[1][0]})
                .containsExactly(new double[] {2, 4, 3, 11}, within(1e-4));
        assertThat(sums.moves()[0]).containsExactly(new double[] {0.5, 1}, within(1e-5));
        assertThat(sums.moves()[1]).containsExactly(new double[] {0.5, 0}, within(1e-5));
        assertThat(sums.starts()).containsExactly(new double[] {1, 0}, within(1e-5));
        assertThat(sums.ends()).containsExactly(new double[] {0, 1}, within(1e-5));
        Tolerance.assertScore(sums.logLikelihoods()[0], Math.log(0.5) - 7 - 1.5 * Math.log(2 * Math.PI));
    }

    @ParameterizedTest
    @EnumSource
    void awkwardShapesAgreeAndRepeat(Topology topology) {
        for (int states : new int[] {1, 2, 5, 9, 17}) {
            int dimension = states == 9 ? 39 : AWKWARD[random.nextInt(9)];
            Transitions model = topology.model(random, states);
            List<GaussianMixture> mixtures = Stream.generate(
                            () -> Values.SIGNED.mixture(random, 1 + random.nextInt(9), dimension))
                    .limit(states)
                    .toList();
            Sequences sequences = Sequences.ofLengths(random.ints(6, 1, 70).toArray());
            Batch frames = Values.SIGNED.batch(random, sequences.frames(), dimension);
            Sums actual = backend.accumulator(model, mixtures).accumulate(frames, sequences, SCRATCH);
            assertAgree(actual, REFERENCE.accumulator(model, mixtures).accumulate(frames, sequences, SCRATCH));
            assertThat(backend.accumulator(model, mixtures).accumulate(retiled(frames, 2), sequences, SCRATCH))
                    .usingRecursiveComparison()
                    .isEqualTo(actual);
        }
    }

    /** For frames of magnitude 1 at most. */
    static void assertAgree(Sums actual, Sums expected) {
        Tolerance.assertScores(actual.logLikelihoods(), expected.logLikelihoods());
        assertCounts(actual.starts(), expected.starts());
        assertCounts(actual.ends(), expected.ends());
        assertCounts(actual.counts(), expected.counts());
        for (int j = 0; j < expected.moves().length; j++) {
            assertCounts(actual.moves()[j], expected.moves()[j]);
        }
        for (int g = 0; g < expected.counts().length; g++) {
            double tolerance = Tolerances.STATISTICS_OVER_COUNT * (1 + expected.counts()[g]);
            assertThat(actual.values()[g]).containsExactly(expected.values()[g], within(tolerance));
            assertThat(actual.squares()[g]).containsExactly(expected.squares()[g], within(tolerance));
        }
    }

    private static void assertCounts(double[] actual, double[] expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).isCloseTo(expected[i], within(Tolerances.STATISTICS_OVER_COUNT * (1 + expected[i])));
        }
    }

    /** In floats, {@code E[x^2] - E[x]^2} would lose this variance entirely. */
    @Test
    void aNarrowGaussianFarFromTheOriginKeepsItsVariance() {
        float[] frames = new float[5000];
        for (int t = 0; t < frames.length; t++) {
            frames[t] = t % 2 == 0 ? 10_000.25f : 9999.75f;
        }
        Sums sums = backend.accumulator(
                        Topology.ERGODIC.flat(1), List.of(GaussianMixture.of(new float[] {10_000.1f}, new float[] {1})))
                .accumulate(Batch.of(frames, 1), Sequences.ofLengths(frames.length), SCRATCH);
        double mean = sums.values()[0][0] / sums.counts()[0];
        assertThat(sums.squares()[0][0] / sums.counts()[0] - mean * mean).isCloseTo(0.0625, within(1e-4));
    }

    @Test
    void anImpossibleSequenceAddsNothing() {
        float[] frames = {7, 1, 2, 3, 1e30f, 0};
        Sums among = backend.accumulator(TWO_STATES, List.of(UNIT, UNIT))
                .accumulate(Batch.of(frames, 1), Sequences.ofLengths(1, 3, 2), SCRATCH);
        Sums alone = backend.accumulator(TWO_STATES, List.of(UNIT, UNIT))
                .accumulate(Batch.of(Arrays.copyOfRange(frames, 1, 4), 1), Sequences.ofLengths(3), SCRATCH);
        assertThat(among.logLikelihoods())
                .containsExactly(Double.NEGATIVE_INFINITY, alone.logLikelihoods()[0], Double.NEGATIVE_INFINITY);
        assertThat(among)
                .usingRecursiveComparison()
                .ignoringFields("logLikelihoods")
                .isEqualTo(alone);
    }

    @Test
    void eachStateNeedsAMixture() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> backend.accumulator(TWO_STATES, List.of(UNIT)))
                .withMessageContaining("2 states, but 1 mixtures");
    }
}
