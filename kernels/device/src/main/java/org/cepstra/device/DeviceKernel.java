package org.cepstra.device;

import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;
import org.jspecify.annotations.Nullable;

/** A {@link Program} as a kernel. */
class DeviceKernel implements SequenceKernel {
    final Memory memory;
    final Program program;

    /** The same work in stages, with the host between them; null if it is a single stage. */
    private final @Nullable SequenceKernel inStages;

    DeviceKernel(Memory memory, Program program, @Nullable SequenceKernel inStages) {
        this.memory = memory;
        this.program = program;
        this.inStages = inStages;
    }

    @Override
    public int inputs() {
        return program.inputs;
    }

    @Override
    public int outputs() {
        return program.outputs;
    }

    /** A sequence too long for the device goes in stages, because the wide ones can be cut anywhere. */
    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        Optional<List<Piece>> pieces = Piece.cut(sequences, program.perRow(), 0, program.widest, memory.room);
        if (pieces.isPresent()) {
            program.run(memory, input, pieces.get(), output);
        } else if (inStages != null) {
            inStages.apply(input, sequences, output, scratch);
        } else {
            throw memory.tooLarge("a sequence");
        }
    }
}
