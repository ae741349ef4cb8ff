package org.cepstra.reference;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/** The base of sequence kernels. A subclass computes one sequence, and this class calls it for each sequence. */
abstract class SequenceFunction implements SequenceKernel {
    private final int inputs;
    private final int outputs;

    SequenceFunction(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Computes the rows {@code first} to {@code end - 1} of y from the same rows of x. */
    abstract void compute(Batch x, Batch y, int first, int end);

    @Override
    public final int inputs() {
        return inputs;
    }

    @Override
    public final int outputs() {
        return outputs;
    }

    @Override
    public final void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        for (int s = 0; s < sequences.count(); s++) {
            compute(input, output, sequences.start(s), sequences.start(s) + sequences.length(s));
        }
    }
}
