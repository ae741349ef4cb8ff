package org.cepstra.reference;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

/** The base of row kernels. A subclass computes one row in double precision, and this class calls it for each row. */
abstract class RowFunction implements RowKernel {
    private final int inputs;
    private final int outputs;

    RowFunction(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Computes y from x, which it may overwrite. Either array may be longer than its row. */
    abstract void compute(double[] x, double[] y, Workspace workspace);

    @Override
    public final int inputs() {
        return inputs;
    }

    @Override
    public final int outputs() {
        return outputs;
    }

    @Override
    public final void apply(Batch input, Batch output, Scratch scratch) {
        Contracts.apply(this, input, output);
        Workspace workspace = Workspace.of(scratch);
        double[] x = workspace.doubles(Workspace.Use.INPUT, inputs);
        double[] y = workspace.doubles(Workspace.Use.OUTPUT, outputs);
        for (int row = 0; row < input.rows(); row++) {
            read(input, row, x);
            compute(x, y, workspace);
            int offset = output.offset(row);
            for (int column = 0; column < outputs; column++) {
                output.data()[offset + column * output.lanes()] = (float) y[column];
            }
        }
    }

    static void read(Batch batch, int row, double[] x) {
        int offset = batch.offset(row);
        for (int column = 0; column < batch.columns(); column++) {
            x[column] = batch.data()[offset + column * batch.lanes()];
        }
    }
}
