package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.junit.jupiter.api.BeforeAll;

/**
 * The base of every conformance test. It finds the backend under test, which the build names for each JVM, and has
 * helpers that feed a kernel its input in every layout.
 */
abstract class Conformance {
    static final String NAME = System.getProperty("conformance.backend", "reference");
    static final int BITS = Integer.getInteger("conformance.bits", Float.SIZE);

    /** Sizes that are one below, equal to and one above each possible number of lanes. */
    static final int[] AWKWARD = {1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33};

    static final Backend REFERENCE = Backends.named("reference");

    /** All tests share this scratch, so that every kernel starts with other kernels' leftovers in it. */
    static final Scratch SCRATCH = new Scratch();

    static Backend backend;

    final SplittableRandom random = new SplittableRandom(Long.getLong("conformance.seed", 1));

    @BeforeAll
    static void findBackend() {
        backend = Backends.named(NAME);
        assertThat(backend.name()).isEqualTo(NAME);
        assumeTrue(backend.lanes() * Float.SIZE >= BITS, "this CPU has no " + BITS + "-bit vectors");
        assertThat(backend.lanes() * Float.SIZE).isEqualTo(BITS);
    }

    /** Copies a batch into tiles of the given number of lanes, with NaN in the padding. */
    static Batch retiled(Batch batch, int lanes) {
        Batch copy = poisoned(batch.rows(), batch.columns(), lanes);
        for (int row = 0; row < batch.rows(); row++) {
            for (int c = 0; c < batch.columns(); c++) {
                copy.set(row, c, batch.get(row, c));
            }
        }
        return copy;
    }

    /** Returns a batch full of NaN, which exposes any value that a kernel fails to write. */
    static Batch poisoned(int rows, int columns, int lanes) {
        Batch batch = Batch.allocate(rows, columns, lanes);
        Arrays.fill(batch.data(), Float.NaN);
        return batch;
    }

    /** Returns the lane counts of three layouts: row-major, the backend's own tiles, and tiles that no backend uses. */
    static int[] layouts() {
        return new int[] {1, backend.lanes(), 2};
    }

    /**
     * Runs a kernel in every layout, and returns its output. Every layout must give the same bits, and must leave the
     * input unchanged.
     */
    static Batch run(RowKernel kernel, Batch input) {
        Batch expected = kernel.apply(input);
        for (int lanes : layouts()) {
            Batch tiled = retiled(input, lanes);
            float[] before = tiled.data().clone();
            Batch output = poisoned(input.rows(), kernel.outputs(), lanes);
            kernel.apply(tiled, output, SCRATCH);
            assertThat(Arrays.mismatch(retiled(output, 1).data(), expected.data()))
                    .as("%d lanes", lanes)
                    .isEqualTo(-1);
            assertThat(Arrays.mismatch(tiled.data(), before)).isEqualTo(-1);
        }
        return expected;
    }
}
