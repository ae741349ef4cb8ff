package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shapes that cross the edges of a device's tiles, or do not fit its local memory at all. */
class TilesTest extends Conformance {
    @ParameterizedTest
    @CsvSource({"13, 3, 2", "5, 1, 3", "40, 100, 3"})
    void deltasOfSequencesLongerThanATile(int columns, int window, int orders) {
        int[] lengths = {51, 52, 53, 1, 64, 65, 1500};
        Batch input = Values.SIGNED.batch(random, IntStream.of(lengths).sum(), columns);
        float[] actual = backend.deltas(columns, window, orders)
                .applyToSequences(input, lengths)
                .data();
        float[] expected = REFERENCE
                .deltas(columns, window, orders)
                .applyToSequences(input, lengths)
                .data();
        // AssertJ compares two arrays in a time that grows with the square of their length.
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).isCloseTo(expected[i], within(2e-6f));
        }
    }

    @ParameterizedTest
    @CsvSource({"39, 150", "1200, 5"})
    void mixturesThatSpanChunks(int dimension, int most) {
        List<GaussianMixture> mixtures = Stream.of(most, 1, 3, most, 2)
                .map(components -> Values.SIGNED.mixture(random, components, dimension))
                .toList();
        Batch points = Values.SIGNED.batch(random, 131, dimension);
        float[] actual = backend.mixtureDensities(mixtures).apply(points).data();
        float[] expected = REFERENCE.mixtureDensities(mixtures).apply(points).data();
        for (int i = 0; i < expected.length; i++) {
            Tolerance.assertScore(actual[i], expected[i]);
        }
    }

    @Test
    void codewordsOfManyDimensions() {
        float[][] codebook = Values.SIGNED.matrix(random, 11, 2000);
        float[] points = Values.SIGNED.array(random, 9 * 2000);
        assertThat(backend.nearestCodeword(codebook).search(points))
                .isEqualTo(REFERENCE.nearestCodeword(codebook).search(points));
    }

    /** A device takes 4096 steps in one launch. */
    @Test
    void sequencesThatEndAroundTheEndOfALaunch() {
        Transitions model = Topology.SKIPPING.model(random, 4);
        Sequences sequences = Sequences.ofLengths(4095, 4096, 9, 4097, 8192);
        Batch scores = Values.NEGATIVE.batch(random, sequences.frames(), 4);
        TrellisResults actual = TrellisResults.of(backend.trellis(model), scores, sequences);
        TrellisResults expected = TrellisResults.of(REFERENCE.trellis(model), scores, sequences);
        Tolerance.assertScores(actual.forward(), expected.forward());
        Tolerance.assertScores(actual.beta(), expected.beta());
        assertThat(actual.path()).isEqualTo(expected.path());
    }

    @Test
    void trainingWithManyGaussians() {
        Transitions model = Topology.LEFT_RIGHT.model(random, 2);
        List<GaussianMixture> mixtures =
                List.of(Values.SIGNED.mixture(random, 900, 2), Values.SIGNED.mixture(random, 800, 2));
        Batch frames = Values.SIGNED.batch(random, 30, 2);
        Sequences sequences = Sequences.ofLengths(11, 19);
        AccumulatorTest.assertAgree(
                backend.accumulator(model, mixtures).accumulate(frames, sequences, SCRATCH),
                REFERENCE.accumulator(model, mixtures).accumulate(frames, sequences, SCRATCH));
    }
}
