package org.cepstra.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cepstra.device.Piece.Matrix;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;
import org.jspecify.annotations.Nullable;

/** Stages that follow each other on the device, with no trip to the host between them. */
class DeviceKernel implements SequenceKernel {
    final Scheduler scheduler;
    private final List<Stage> stages;

    /** The same work with the host between its parts; null if it has only one part. */
    private final @Nullable SequenceKernel inParts;

    DeviceKernel(Scheduler scheduler, List<Stage> stages, @Nullable SequenceKernel inParts) {
        this.scheduler = scheduler;
        this.stages = List.copyOf(stages);
        this.inParts = inParts;
    }

    /** Lists the stages of some kernels, with neighbours fused into one launch wherever they can be. */
    static List<Stage> fuse(List<? extends DeviceKernel> kernels) {
        List<Stage> fused = new ArrayList<>();
        for (DeviceKernel kernel : kernels) {
            for (Stage stage : kernel.stages) {
                Optional<FrameProgram> both = !fused.isEmpty()
                                && fused.getLast() instanceof FrameProgram last
                                && stage instanceof FrameProgram next
                        ? last.then(next)
                        : Optional.empty();
                both.ifPresentOrElse(program -> fused.set(fused.size() - 1, program), () -> fused.add(stage));
            }
        }
        return fused;
    }

    @Override
    public int inputs() {
        return stages.getFirst().inputs();
    }

    @Override
    public int outputs() {
        return stages.getLast().outputs();
    }

    /** Adds the upload and the launches to a piece, and returns where the result will be. */
    Matrix plan(Piece piece, Batch input) {
        Matrix matrix = stages.getFirst().takesFrames() ? piece.sendFrames(input) : piece.sendRows(input);
        for (Stage stage : stages) {
            matrix = stage.plan(piece, matrix);
        }
        return matrix;
    }

    /** A sequence that is too long for the device goes through in parts, because the wide parts can cut it anywhere. */
    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        if (inParts == null) {
            scheduler.onSequences(sequences, piece -> piece.receiveRows(plan(piece, input), output));
        } else if (!scheduler.tryOnSequences(sequences, piece -> piece.receiveRows(plan(piece, input), output))) {
            inParts.apply(input, sequences, output, scratch);
        }
    }
}
