package org.cepstra.features.frontends;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/** A stage in plain Java that sees a whole utterance at once. It copies its input, and changes the copy in place. */
record UtteranceStage(int inputs, Function function) implements SequenceKernel {
    /** Changes one utterance, whose row-major values lie from index {@code from} up to but excluding {@code to}. */
    interface Function {
        void change(float[] values, int from, int to, int columns);
    }

    @Override
    public int outputs() {
        return inputs;
    }

    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        Batch work = output.isRowMajor() ? output : Batch.allocate(input.rows(), inputs, 1);
        input.copyTo(work);
        for (int s = 0; s < sequences.count(); s++) {
            function.change(
                    work.data(),
                    sequences.start(s) * inputs,
                    (sequences.start(s) + sequences.length(s)) * inputs,
                    inputs);
        }
        if (!output.isRowMajor()) {
            work.copyTo(output);
        }
    }
}
