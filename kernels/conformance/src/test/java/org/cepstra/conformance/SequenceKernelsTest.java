package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Tolerances;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SequenceKernelsTest extends Conformance {
    @ParameterizedTest
    @EnumSource
    void eachKernelAgreesInEveryLayout(Values values) {
        for (int columns : AWKWARD) {
            int[] lengths = random.ints(1 + columns % 4, 1, 20).toArray();
            Batch input = values.batch(random, IntStream.of(lengths).sum(), columns);
            compare(b -> b.deltas(columns, 1 + columns % 4, 1 + columns % 3), input, lengths, values.scale());
            compare(b -> b.peakSubtraction(columns), input, lengths, values.scale());
            compare(b -> b.peakThreshold(columns, 1 + columns / 2, values.scale() / 3), input, lengths, values.scale());
            for (int i = 0; i < input.data().length; i++) {
                input.data()[i] = Math.abs(input.data()[i]);
            }
            compare(b -> b.peakNormalization(columns, 1e-3f), input, lengths, 1);
        }
    }

    @Test
    void silenceRestsOnTheFloor() {
        assertThat(backend.peakNormalization(2, 0.25f)
                        .applyToSequences(Batch.of(new float[] {0, 0, 1, 4}, 2), 1, 1)
                        .data())
                .containsExactly(new float[] {0.25f, 0.25f, 0.5f, 1.25f}, within(1e-6f));
    }

    @Test
    void aThresholdRaisesOnlyTheFirstColumnsOfItsOwnSequence() {
        assertThat(backend.peakThreshold(2, 1, 3)
                        .applyToSequences(Batch.of(new float[] {9, 0, 1, 1, -5, 20}, 2), 2, 1)
                        .data())
                .containsExactly(9, 0, 6, 1, -5, 20);
    }

    private static SequenceKernel frontEnd(Backend on) {
        float[][] matrix = Values.SIGNED.matrix(new SplittableRandom(3), 5, 33);
        return on.pipeline(List.of(
                on.powerSpectrum(Window.hamming(50), 64),
                on.peakNormalization(33, 1e-2f),
                on.logarithm(33, 1e-2f),
                on.linearMap(matrix),
                on.peakSubtraction(5),
                on.deltas(5, 2, 2)));
    }

    @Test
    void aPipelineAgreesAndKeepsItsSequencesApart() {
        Batch frames = Values.SIGNED.batch(random, 40, 50);
        compare(SequenceKernelsTest::frontEnd, frames, new int[] {1, 22, 17}, 100);
        frames.set(0, 0, Float.NaN);
        float[] together = frontEnd(backend).applyToSequences(frames, 1, 22, 17).data();
        Batch alone = Batch.of(Arrays.copyOfRange(frames.data(), 50, 23 * 50), 50);
        assertThat(frontEnd(backend).applyToSequences(alone, 22).data())
                .isEqualTo(Arrays.copyOfRange(together, 15, 23 * 15));
    }

    @Test
    void aCallersOwnStageMayRunAPipelineOfItsOwn() {
        SequenceKernel inner = backend.pipeline(List.of(backend.peakSubtraction(15), backend.deltas(15, 1, 1)));
        SequenceKernel own = new SequenceKernel() {
            @Override
            public int inputs() {
                return 15;
            }

            @Override
            public int outputs() {
                return 30;
            }

            @Override
            public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
                inner.apply(input, sequences, output, scratch);
            }
        };
        Batch frames = Values.SIGNED.batch(random, 40, 50);
        SequenceKernel last = backend.peakSubtraction(30);
        Batch stepwise =
                last.applyToSequences(inner.applyToSequences(frontEnd(backend).applyToSequences(frames, 40), 40), 40);
        assertThat(backend.pipeline(List.of(frontEnd(backend), own, last))
                        .applyToSequences(frames, 40)
                        .data())
                .isEqualTo(stepwise.data());
    }

    @Test
    void aScorerEqualsItsKernelAndThenItsBank() {
        List<Transitions> models = List.of(Topology.LEFT_RIGHT.model(random, 3), Topology.SKIPPING.model(random, 4));
        int[][] columns = {{0, 7, 0}, {14, 3, 2, 1}};
        Sequences sequences = Sequences.ofLengths(9, 2, 29);
        Batch frames = Batch.frames(Values.SIGNED.array(random, 50 + 39 * 20), 50, 20);
        double[] expected = new double[6];
        backend.trellisBank(models, columns)
                .forward(frontEnd(backend).applyToSequences(frames, 9, 2, 29), sequences, expected, SCRATCH);
        double[] actual = new double[6];
        backend.scorer(frontEnd(backend), models, columns).forward(frames, sequences, actual, SCRATCH);
        assertThat(actual).isEqualTo(expected);
        assertThat(actual[0]).isFinite();
    }

    private static void compare(Function<Backend, SequenceKernel> prepare, Batch input, int[] lengths, float scale) {
        SequenceKernel kernel = prepare.apply(backend);
        float[] actual = kernel.applyToSequences(input, lengths).data();
        assertThat(actual)
                .containsExactly(
                        prepare.apply(REFERENCE)
                                .applyToSequences(input, lengths)
                                .data(),
                        within((float) Tolerances.SEQUENCE_OVER_RANGE * scale));
        for (int lanes : layouts()) {
            Batch output = poisoned(input.rows(), kernel.outputs(), lanes);
            kernel.apply(retiled(input, lanes), Sequences.ofLengths(lengths), output, SCRATCH);
            assertThat(retiled(output, 1).data()).isEqualTo(actual);
        }
    }
}
