package org.cepstra.simd;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/**
 * A function of one row-major sequence, made into a kernel. A sequence is then one run of floats, in which the next
 * frame is a fixed distance away, so the lanes take neighbouring values. Batches in another layout are copied.
 */
abstract class RowMajorKernel implements SequenceKernel {
    private final int inputs;
    private final int outputs;

    RowMajorKernel(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Computes some rows of y from the same rows of x. */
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
