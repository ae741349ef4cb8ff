package org.cepstra.features.frontends;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/** Runs two kernels on the same rows. A row of the result is the left kernel's values, then the right kernel's. */
record SideBySide(SequenceKernel left, SequenceKernel right) implements SequenceKernel {
    @Override
    public int inputs() {
        return left.inputs();
    }

    @Override
    public int outputs() {
        return left.outputs() + right.outputs();
    }

    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        Batch first = Batch.allocate(input.rows(), left.outputs(), 1);
        Batch second = Batch.allocate(input.rows(), right.outputs(), 1);
        left.apply(input, sequences, first, scratch);
        right.apply(input, sequences, second, scratch);
        join(first, second).copyTo(output);
    }

    /** Joins two row-major batches with the same number of rows. */
    static Batch join(Batch left, Batch right) {
        Batch both = Batch.allocate(left.rows(), left.columns() + right.columns(), 1);
        for (int t = 0; t < both.rows(); t++) {
            int at = both.offset(t);
            System.arraycopy(left.data(), left.offset(t), both.data(), at, left.columns());
            System.arraycopy(right.data(), right.offset(t), both.data(), at + left.columns(), right.columns());
        }
        return both;
    }
}
