package org.cepstra.simd;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The base of kernels that work on one row-major sequence at a time. Such a sequence is one run of floats, with the
 * next frame at a fixed distance, so the lanes can hold neighbouring values. A batch in another layout is copied.
 */
abstract class RowMajorKernel implements SequenceKernel {
    private final int inputs;
    private final int outputs;

    RowMajorKernel(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Computes one sequence's rows of y from the same rows of x. The sequence starts at the row {@code first}. */
    abstract void compute(float[] x, float[] y, int first, int rows, Workspace workspace);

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
        Workspace workspace = Workspace.of(scratch);
        Batch x = rowMajor(input, workspace.input);
        Batch y = rowMajor(output, workspace.output);
        if (!input.isRowMajor()) {
            input.copyTo(x);
        }
        for (int s = 0; s < sequences.count(); s++) {
            compute(x.data(), y.data(), sequences.start(s), sequences.length(s), workspace);
        }
        if (!output.isRowMajor()) {
            y.copyTo(output);
        }
    }

    private static Batch rowMajor(Batch shape, Buffer buffer) {
        return shape.isRowMajor()
                ? shape
                : Batch.of(buffer.floats(Batch.size(shape.rows(), shape.columns(), 1)), shape.rows(), shape.columns());
    }
}
