package org.cepstra.device;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;

/** A {@link Program} whose rows are independent, so that a batch may be cut anywhere. */
final class DeviceRowKernel extends DeviceKernel implements RowKernel {
    DeviceRowKernel(Memory memory, Program program) {
        super(memory, program, null);
    }

    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        RowKernel.super.apply(input, sequences, output, scratch);
    }

    @Override
    public void apply(Batch input, Batch output, Scratch scratch) {
        Contracts.apply(this, input, output);
        int most = (int) Math.min((memory.room - 2) / program.perRow(), Memory.LONGEST_ARRAY / program.widest);
        if (most == 0) {
            throw memory.tooLarge("a row");
        }
        List<Piece> pieces = new ArrayList<>();
        for (int first = 0; first < input.rows(); first += most) {
            pieces.add(Piece.ofRows(first, Math.min(most, input.rows() - first)));
        }
        program.run(memory, input, pieces, output);
    }
}
