package org.cepstra.kernels;

import org.cepstra.kernels.contracts.Contracts;

/** A kernel that maps each input row to one output row, independently of all the other rows. */
public interface RowKernel extends SequenceKernel {

    /**
     * Maps an input of shape [row][{@link #inputs}] to an output of shape [row][{@link #outputs}]. The two batches must
     * have the same number of rows, and must not share an array.
     */
    void apply(Batch input, Batch output, Scratch scratch);

    @Override
    default void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        apply(input, output, scratch);
    }

    /** Maps a row-major array [row][{@link #inputs}] to a new row-major array [row][{@link #outputs}]. */
    default float[] apply(float[] rows) {
        return apply(Batch.of(rows, inputs())).data();
    }

    /** Maps a batch in any layout to a new row-major batch. */
    default Batch apply(Batch input) {
        Batch output = Batch.allocate(input.rows(), outputs(), 1);
        apply(input, output, new Scratch());
        return output;
    }
}
