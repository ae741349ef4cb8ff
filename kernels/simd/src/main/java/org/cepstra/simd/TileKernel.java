package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The base of row kernels that work on one tile [column][lane] at a time. A batch in another layout is transposed tile
 * by tile.
 */
abstract class TileKernel implements RowKernel {
    private final int inputs;
    private final int outputs;

    TileKernel(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /**
     * Computes the tile at {@code y[out]} from the tile at {@code x[in]}. The input stays unchanged, unless it lies in
     * the {@link #inputBuffer}.
     */
    abstract void compute(float[] x, int in, float[] y, int out, Workspace workspace);

    /** Returns the buffer that receives the input when it has to be transposed. The kernel may overwrite that copy. */
    Buffer inputBuffer(Workspace workspace) {
        return workspace.input;
    }

    /** Returns the number of columns that the kernel needs in its {@link #inputBuffer}. */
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
