package org.cepstra.kernels;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the batches that pass between the stages of a pipeline, in two arrays that the stages write in turn. A pipeline
 * that is nested in a stage gets an instance of its own.
 */
final class Intermediates {
    private final float[][] arrays = new float[2][0];
    private final List<Batch> batches = new ArrayList<>();
    private @Nullable Intermediates inner;
    private boolean inUse;

    /** Reserves the scratch's first free instance, until {@link #leave} is called. */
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

    /**
     * Returns the batch for a stage's output. It stays valid until stage + 2 asks for its batch, which reuses the
     * array. Stages must ask in order.
     */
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
