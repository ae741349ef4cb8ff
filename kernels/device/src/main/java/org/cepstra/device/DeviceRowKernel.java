package org.cepstra.device;

import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/** Stages whose rows do not depend on each other, so that a batch may be cut anywhere. */
final class DeviceRowKernel extends DeviceKernel implements RowKernel {
    DeviceRowKernel(Scheduler scheduler, List<Stage> stages) {
        super(scheduler, stages, null);
    }

    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        RowKernel.super.apply(input, sequences, output, scratch);
    }

    @Override
    public void apply(Batch input, Batch output, Scratch scratch) {
        Contracts.apply(this, input, output);
        scheduler.onRows(input.rows(), piece -> piece.receiveRows(plan(piece, input), output));
    }
}
