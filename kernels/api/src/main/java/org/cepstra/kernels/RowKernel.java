package org.cepstra.kernels;

import org.cepstra.kernels.contracts.Contracts;

/** A kernel that maps each row of a batch to one row of another, whatever the other rows hold. */
public interface RowKernel extends SequenceKernel {

    /** Fills {@code output}, which has as many rows as {@code input} and another array. */
    void apply(Batch input, Batch output, Scratch scratch);

    @Override
    default void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        apply(input, output, scratch);
    }

    /** Row-major rows to a new array of row-major rows. */
    default float[] apply(float[] rows) {
        return apply(Batch.of(rows, inputs())).data();
    }

    /** Any batch to a new row-major one. */
    default Batch apply(Batch input) {
        Batch output = Batch.allocate(input.rows(), outputs(), 1);
        apply(input, output, new Scratch());
        return output;
    }
}
