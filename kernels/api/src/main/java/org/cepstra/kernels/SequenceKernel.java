package org.cepstra.kernels;

/**
 * A kernel that maps each sequence of rows to a sequence of the same length. An output row may depend on any input row
 * of its own sequence.
 */
public interface SequenceKernel {
    /** Returns the number of columns in an input row. */
    int inputs();

    /** Returns the number of columns in an output row. */
    int outputs();

    /**
     * Maps an input of shape [row][{@link #inputs}] to an output of shape [row][{@link #outputs}]. Both batches must
     * have {@code sequences.frames()} rows, and they must not share an array.
     */
    void apply(Batch input, Sequences sequences, Batch output, Scratch scratch);

    /** Cuts the input into sequences of these lengths, in rows, and maps them to a new row-major batch. */
    default Batch applyToSequences(Batch input, int... lengths) {
        Batch output = Batch.allocate(input.rows(), outputs(), 1);
        apply(input, Sequences.ofLengths(lengths), output, new Scratch());
        return output;
    }
}
