package org.cepstra.features.frontends;

import java.util.function.Supplier;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/**
 * A stage in plain Java and double precision, for work on one row that branches too much, or is used too rarely, to be
 * worth a kernel.
 */
record RowStage(int inputs, int outputs, Supplier<Function> functions) implements SequenceKernel {
    /** Computes an output row y from an input row x. It may overwrite x. */
    interface Function {
        void compute(double[] x, double[] y);
    }

    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        Function function = functions.get();
        double[] x = new double[inputs];
        double[] y = new double[outputs];
        for (int row = 0; row < input.rows(); row++) {
            int from = input.offset(row);
            for (int c = 0; c < x.length; c++) {
                x[c] = input.data()[from + c * input.lanes()];
            }
            function.compute(x, y);
            int to = output.offset(row);
            for (int c = 0; c < y.length; c++) {
                output.data()[to + c * output.lanes()] = (float) y[c];
            }
        }
    }
}
