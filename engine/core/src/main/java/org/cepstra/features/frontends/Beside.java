package org.cepstra.features.frontends;

import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/** Two kernels on the same rows, with their results side by side. */
record Beside(SequenceKernel left, SequenceKernel right) implements SequenceKernel {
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
        int column = 0;
        for (SequenceKernel side : List.of(left, right)) {
            Batch part = Batch.allocate(input.rows(), side.outputs(), 1);
            side.apply(input, sequences, part, scratch);
            for (int row = 0; row < part.rows(); row++) {
                for (int c = 0; c < part.columns(); c++) {
                    output.set(row, column + c, part.get(row, c));
                }
            }
            column += part.columns();
        }
    }
}
