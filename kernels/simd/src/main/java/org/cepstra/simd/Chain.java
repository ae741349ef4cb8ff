package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import java.util.ArrayList;
import java.util.List;

/** Takes each tile through all the stages while it is in the cache. */
final class Chain extends TileKernel {
    private final List<TileKernel> stages = new ArrayList<>();

    Chain(List<TileKernel> parts) {
        super(parts.getFirst().inputs(), parts.getLast().outputs());
        for (TileKernel part : parts) {
            // Flattened, because a chain inside a chain would use the same two buffers.
            stages.addAll(part instanceof Chain chain ? chain.stages : List.of(part));
        }
    }

    @Override
    float[] inputTile(Workspace workspace) {
        return stages.getFirst().inputTile(workspace);
    }

    @Override
    void compute(float[] x, int in, float[] y, int out, Workspace workspace) {
        float[] input = x;
        int last = stages.size() - 1;
        for (int i = 0; i <= last; i++) {
            TileKernel stage = stages.get(i);
            Buffer between = i % 2 == 0 ? workspace.evenStage : workspace.oddStage;
            float[] output = i == last ? y : between.floats(stage.outputs() * LANES);
            stage.compute(input, i == 0 ? in : 0, output, i == last ? out : 0, workspace);
            input = output;
        }
    }
}
