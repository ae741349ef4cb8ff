package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.TemplateMatcher;
import org.cepstra.kernels.Templates;
import org.cepstra.kernels.Warping;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WarpingTest extends Conformance {
    private static final double NO_BOUND = Double.POSITIVE_INFINITY;

    @Test
    void theWorkedExamples() {
        Batch two = Batch.of(new float[] {2, 4, 6, 9, 3, 4, 5, 8, 1, 7, 6, 2, 4, 7, 6, 10, 4, 5}, 1);
        assertThat(backend.matcher(Templates.ofVectors(two, Sequences.ofLengths(9, 9)), Warping.UNLIMITED)
                        .costs(new float[] {3, 5, 5, 8, 4, 2, 3, 7, 2}))
                .containsExactly(13, 50);
        float[][] table = {{1, 7, 7, 3, 0}, {2, 8, 7, 7, 0}, {8, 1, 8, 6, 0}, {8, 1, 8, 6, 0}, {9, 6, 2, 2, 0}};
        Templates symbols = Templates.ofSymbols(Batch.of(new float[] {0, 1, 2, 3}, 1), Sequences.ofLengths(4), table);
        float[] query = {0, 1, 2, 3, 4};
        assertThat(backend.matcher(symbols, Warping.UNLIMITED).costs(query)).containsExactly(9);
        assertThat(backend.matcher(symbols, new Warping(9, 1)).costs(query)).containsExactly(7);
        assertThatThrownBy(() -> backend.matcher(symbols, Warping.UNLIMITED).costs(new float[] {5}))
                .hasMessageContaining("not one of the 5");
    }

    @ParameterizedTest
    @EnumSource
    void awkwardShapes(Values values) {
        for (int count : AWKWARD) {
            int dimension = 1 + random.nextInt(count == 33 ? 39 : 5);
            Sequences lengths = Sequences.ofLengths(random.ints(count, 1, 30).toArray());
            Sequences queries = Sequences.ofLengths(1, random.nextInt(2, 8), random.nextInt(8, 50));
            Templates templates = Templates.ofVectors(values.batch(random, lengths.frames(), dimension), lengths);
            for (Warping warping : List.of(
                    Warping.UNLIMITED, new Warping(1 + count % 4, 0), new Warping(1 + count % 5, 1 + count % 7))) {
                compare(templates, warping, values.batch(random, queries.frames(), dimension), queries);
            }
        }
    }

    @Test
    void symbols() {
        float[][] table = Values.NEGATIVE.matrix(random, 9, 9);
        Stream.of(table).forEach(row -> IntStream.range(0, 9).forEach(k -> row[k] += 2));
        Sequences lengths = Sequences.ofLengths(random.ints(37, 1, 30).toArray());
        compare(
                Templates.ofSymbols(symbols(lengths.frames()), lengths, table),
                new Warping(3, 2),
                symbols(40),
                Sequences.ofLengths(13, 27));
    }

    @Test
    void freeEndsOfTheQueryLeaveOutItsSpoiltFrames() {
        Templates two = Templates.ofVectors(Batch.of(new float[] {1, 5, 9, 20, 21, 22}, 1), Sequences.ofLengths(3, 3));
        float[] query = {50, 1, 5, 9, 50};
        assertThat(backend.matcher(two, new Warping(9, 0), 1).costs(query)).containsExactly(0, 361 + 256 + 169);
        assertThatThrownBy(() -> backend.matcher(two, Warping.UNLIMITED, -1)).hasMessageContaining("at least 0");
    }

    @Test
    void withNoBandTheyGiveTheBestOfTheShortenedQueries() {
        Sequences lengths = Sequences.ofLengths(random.ints(19, 1, 12).toArray());
        Templates templates = Templates.ofVectors(Values.SIGNED.batch(random, lengths.frames(), 1), lengths);
        float[] query = Values.SIGNED.batch(random, 9, 1).data();
        for (int free : new int[] {1, 3, Integer.MAX_VALUE}) {
            double[] best = REFERENCE.matcher(templates, Warping.UNLIMITED).costs(query);
            for (int first = 0; first <= Math.min(free, 8); first++) {
                for (int end = 9; end > first && 9 - end <= free; end--) {
                    double[] costs = REFERENCE
                            .matcher(templates, Warping.UNLIMITED)
                            .costs(Arrays.copyOfRange(query, first, end));
                    Arrays.setAll(best, k -> Math.min(best[k], costs[k]));
                }
            }
            assertThat(backend.matcher(templates, Warping.UNLIMITED, free).costs(query))
                    .containsExactly(best, within(1e-5));
        }
    }

    @Test
    void theyKeepToTheBandAndTheBound() {
        Sequences lengths = Sequences.ofLengths(random.ints(37, 1, 30).toArray());
        Templates templates = Templates.ofVectors(Values.SIGNED.batch(random, lengths.frames(), 3), lengths);
        Sequences sequences = Sequences.ofLengths(1, 4, 23, 40);
        Batch queries = Values.SIGNED.batch(random, sequences.frames(), 3);
        for (Warping warping : List.of(new Warping(1, 0), new Warping(2, 5), new Warping(7, 2))) {
            double[] expected = new double[4 * 37];
            REFERENCE.matcher(templates, warping, 5).costs(queries, sequences, NO_BOUND, expected, SCRATCH);
            double[] sorted = DoubleStream.of(expected).sorted().toArray();
            for (double bound : new double[] {NO_BOUND, (sorted[70] + sorted[71]) / 2}) {
                double[] costs = new double[expected.length];
                backend.matcher(templates, warping, 5).costs(queries, sequences, bound, costs, SCRATCH);
                for (int i = 0; i < costs.length; i++) {
                    assertThat(costs[i]).isCloseTo(expected[i] <= bound ? expected[i] : NO_BOUND, within(1e-4));
                }
            }
        }
    }

    private Batch symbols(int count) {
        Batch batch = Batch.allocate(count, 1, 1);
        IntStream.range(0, count).forEach(row -> batch.set(row, 0, random.nextInt(9)));
        return batch;
    }

    @Test
    void aNarrowBandSlantsSoThatAPathExistsAndABoundChangesNoWinner() {
        Templates templates =
                Templates.ofVectors(Values.SIGNED.batch(random, 150, 3), Sequences.ofLengths(10, 100, 40));
        Batch queries = Values.SIGNED.batch(random, 110, 3);
        Sequences sequences = Sequences.ofLengths(100, 10);
        double[] costs = compare(templates, new Warping(3, 0), queries, sequences);
        assertThat(DoubleStream.of(costs)).allMatch(Double::isFinite);
        for (double cost : costs) {
            double bound = cost * (1 + 1e-9);
            double[] pruned = new double[6];
            backend.matcher(templates, new Warping(3, 0)).costs(queries, sequences, bound, pruned, SCRATCH);
            assertThat(pruned)
                    .isEqualTo(DoubleStream.of(costs)
                            .map(each -> each <= bound ? each : NO_BOUND)
                            .toArray());
        }
    }

    @Test
    void aMillionFrames() {
        compare(
                Templates.ofVectors(Values.SIGNED.batch(random, 5, 1), Sequences.ofLengths(5)),
                new Warping(1, 0),
                Values.NEGATIVE.batch(random, 1_000_000, 1),
                Sequences.ofLengths(1_000_000));
    }

    @Test
    void aQueryThatIsNotFiniteHarmsNoOther() {
        TemplateMatcher matcher = backend.matcher(
                Templates.ofVectors(Values.SIGNED.batch(random, 9, 1), Sequences.ofLengths(4, 5)), new Warping(2, 0));
        double[] costs = new double[4];
        matcher.costs(
                Batch.of(new float[] {Float.NaN, Float.POSITIVE_INFINITY, 1, 2, 3}, 1),
                Sequences.ofLengths(2, 3),
                NO_BOUND,
                costs,
                SCRATCH);
        assertThat(Arrays.copyOfRange(costs, 2, 4)).isEqualTo(matcher.costs(new float[] {1, 2, 3}));
    }

    private static double[] compare(Templates templates, Warping warping, Batch queries, Sequences sequences) {
        double[] expected = new double[sequences.count() * templates.count()];
        REFERENCE.matcher(templates, warping).costs(queries, sequences, NO_BOUND, expected, SCRATCH);
        TemplateMatcher matcher = backend.matcher(templates, warping);
        double[] actual = new double[expected.length];
        matcher.costs(queries, sequences, NO_BOUND, actual, SCRATCH);
        Tolerance.assertScores(actual, expected);
        double[] tiled = new double[expected.length];
        matcher.costs(retiled(queries, 2), sequences, NO_BOUND, tiled, SCRATCH);
        assertThat(tiled).isEqualTo(actual);
        return actual;
    }
}
