package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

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
    Buffer inputBuffer(Workspace workspace) {
        return workspace.input;
    }

    /** Columns that the kernel needs in that buffer. */
    int inputRoom() {
        return inputs;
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
        workspace.begin((long) input.rows() * (inputs + outputs));
        boolean tiledIn = input.lanes() == LANES;
        boolean tiledOut = output.lanes() == LANES;
        float[] x = tiledIn ? input.data() : inputBuffer(workspace).floats(inputRoom() * LANES);
        float[] y = tiledOut ? output.data() : workspace.output.floats(outputs * LANES);
        for (int row = 0; row < input.rows(); row += LANES) {
            int in = tiledIn ? row * inputs : inputBuffer(workspace).origin();
            int out = tiledOut ? row * outputs : workspace.output.origin();
            if (!tiledIn) {
                workspace.transposer.load(input, row, x, in);
            }
            compute(x, in, y, out, workspace);
            if (!tiledOut) {
                workspace.transposer.store(y, out, output, row);
            }
        }
    }
}
