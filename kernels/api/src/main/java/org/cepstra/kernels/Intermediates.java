package org.cepstra.kernels;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The batches between stages, in two arrays that are used in turn. A stage that runs stages of its own gets another
 * two.
 */
final class Intermediates {
    private final float[][] arrays = new float[2][0];
    private final List<Batch> batches = new ArrayList<>();
    private @Nullable Intermediates inner;
    private boolean inUse;

    /** The first that is not in use, until {@link #leave}. */
    static Intermediates enter(Scratch scratch) {
        Intermediates between = scratch.part(Intermediates.class, Intermediates::new);
        while (between.inUse) {
            if (between.inner == null) {
                between.inner = new Intermediates();
            }
            between = between.inner;
        }
        between.inUse = true;
        return between;
    }

    void leave() {
        inUse = false;
    }

    /** A stage's output, which holds until the next stage but one asks for its own. Stages ask in order. */
    Batch batch(int stage, int rows, int columns, int lanes) {
        int size = Batch.size(rows, columns, lanes);
        if (arrays[stage % 2].length < size) {
            arrays[stage % 2] = new float[size];
        }
        float[] array = arrays[stage % 2];
        if (stage == batches.size()) {
            batches.add(Batch.tiled(array, rows, columns, lanes));
        }
        Batch last = batches.get(stage);
        if (last.data().length != array.length
                || last.rows() != rows
                || last.columns() != columns
                || last.lanes() != lanes) {
            batches.set(stage, Batch.tiled(array, rows, columns, lanes));
        }
        return batches.get(stage);
    }
}
