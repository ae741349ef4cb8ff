package org.cepstra.kernels;

/** A kernel that maps each sequence of rows to as many rows. A row may depend on the others of its own sequence. */
public interface SequenceKernel {
    /** Columns of an input row. */
    int inputs();

    /** Columns of an output row. */
    int outputs();

    /** Fills {@code output}, which has as many rows as {@code input} and another array. */
    void apply(Batch input, Sequences sequences, Batch output, Scratch scratch);

    /** Sequences of these lengths to a new row-major batch. */
    default Batch applyToSequences(Batch input, int... lengths) {
        Batch output = Batch.allocate(input.rows(), outputs(), 1);
        apply(input, Sequences.ofLengths(lengths), output, new Scratch());
        return output;
    }
}
