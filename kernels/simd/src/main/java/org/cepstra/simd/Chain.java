package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import java.util.ArrayList;
import java.util.List;

/** Joins row kernels, and takes each tile through all of them while it is in the cache. */
final class Chain extends TileKernel {
    private final List<TileKernel> stages = new ArrayList<>();

    Chain(List<TileKernel> parts) {
        super(parts.getFirst().inputs(), parts.getLast().outputs());
        for (TileKernel part : parts) {
            // Nested chains are flattened, because the inner and the outer one would use the same two buffers.
            stages.addAll(part instanceof Chain chain ? chain.stages : List.of(part));
        }
    }

    @Override
    Buffer inputBuffer(Workspace workspace) {
        return stages.getFirst().inputBuffer(workspace);
    }

    @Override
    int inputRoom() {
        return stages.getFirst().inputRoom();
    }

    @Override
    void compute(float[] x, int in, float[] y, int out, Workspace workspace) {
        float[] input = x;
        int origin = in;
        for (int i = 0; i < stages.size() - 1; i++) {
            TileKernel stage = stages.get(i);
            Buffer between = i % 2 == 0 ? workspace.evenStage : workspace.oddStage;
            float[] output = between.floats(stage.outputs() * LANES);
            stage.compute(input, origin, output, between.origin(), workspace);
            input = output;
            origin = between.origin();
        }
        stages.getLast().compute(input, origin, y, out, workspace);
    }
}
