package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Contracts;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;

/** A function of one tile [column][lane], made into a kernel. Batches in another layout are transposed by the tile. */
abstract class TileKernel implements RowKernel {
    private final int inputs;
    private final int outputs;

    TileKernel(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Computes the tile at {@code y[out]} from the tile at {@code x[in]}, which it leaves alone. */
    abstract void compute(float[] x, int in, float[] y, int out, Workspace workspace);

    /** Where a kernel wants its input when that has to be copied anyway. It may then overwrite it. */
    float[] inputTile(Workspace workspace) {
        return workspace.input.floats(inputs * LANES);
    }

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
        boolean tiledIn = input.lanes() == LANES;
        boolean tiledOut = output.lanes() == LANES;
        float[] x = tiledIn ? input.data() : inputTile(workspace);
        float[] y = tiledOut ? output.data() : workspace.output.floats(outputs * LANES);
        for (int row = 0; row < input.rows(); row += LANES) {
            if (!tiledIn) {
                workspace.transposer.load(input, row, x);
            }
            compute(x, tiledIn ? row * inputs : 0, y, tiledOut ? row * outputs : 0, workspace);
            if (!tiledOut) {
                workspace.transposer.store(y, output, row);
            }
        }
    }
}
