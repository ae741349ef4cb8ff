package org.cepstra.kernels;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.kernels.contracts.Contracts;

/** A pipeline that runs on the host. Each stage passes its output to the next through the caller's scratch. */
final class HostPipeline implements SequenceKernel {
    private final List<SequenceKernel> stages;

    private HostPipeline(List<SequenceKernel> stages) {
        this.stages = List.copyOf(stages);
    }

    /** Joins the parts. Neighbouring row kernels become one chain, so that no batch is stored between them. */
    static SequenceKernel of(Backend backend, List<SequenceKernel> parts) {
        List<SequenceKernel> stages = new ArrayList<>();
        for (SequenceKernel part : Contracts.stages(parts, SequenceKernel.class)) {
            for (SequenceKernel stage : part instanceof HostPipeline inner ? inner.stages : List.of(part)) {
                if (stage instanceof RowKernel next
                        && !stages.isEmpty()
                        && stages.getLast() instanceof RowKernel last) {
                    stages.set(stages.size() - 1, backend.chain(List.of(last, next)));
                } else {
                    stages.add(stage);
                }
            }
        }
        return stages.size() == 1 ? stages.getFirst() : new HostPipeline(stages);
    }

    @Override
    public int inputs() {
        return stages.getFirst().inputs();
    }

    @Override
    public int outputs() {
        return stages.getLast().outputs();
    }

    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        Intermediates between = Intermediates.enter(scratch);
        try {
            Batch from = input;
            for (int i = 0; i < stages.size(); i++) {
                SequenceKernel stage = stages.get(i);
                Batch to = i == stages.size() - 1 ? output : between.batch(i, input.rows(), stage.outputs(), 1);
                stage.apply(from, sequences, to, scratch);
                from = to;
            }
        } finally {
            between.leave();
        }
    }
}
