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

/** The backend under test, which the build names for each JVM, and the ways that every test feeds it. */
abstract class Conformance {
    static final String NAME = System.getProperty("conformance.backend", "reference");
    static final int BITS = Integer.getInteger("conformance.bits", Float.SIZE);

    /** One below, at and one above each lane count. */
    static final int[] AWKWARD = {1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33};

    static final Backend REFERENCE = Backends.named("reference");

    /** One for the whole run, so that every kernel finds what others left in it. */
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

    /** The same rows in tiles whose padding is NaN. */
    static Batch retiled(Batch batch, int lanes) {
        Batch copy = poisoned(batch.rows(), batch.columns(), lanes);
        for (int row = 0; row < batch.rows(); row++) {
            for (int c = 0; c < batch.columns(); c++) {
                copy.set(row, c, batch.get(row, c));
            }
        }
        return copy;
    }

    static Batch poisoned(int rows, int columns, int lanes) {
        Batch batch = Batch.allocate(rows, columns, lanes);
        Arrays.fill(batch.data(), Float.NaN);
        return batch;
    }

    /** Row-major, the backend's own tiles, and tiles of no backend's. */
    static int[] layouts() {
        return new int[] {1, backend.lanes(), 2};
    }

    /** Runs a kernel in every layout, requires the same bits from each and an untouched input, and returns them. */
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
