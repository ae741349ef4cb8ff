package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import org.cepstra.kernels.Scratch;

/** The row kernels' share of a {@link Scratch}. */
final class Workspace {
    /** The collector may move the buffers, so they are aligned again after this many values: some 10 ms of work. */
    private static final long VALUES_BETWEEN_ALIGNMENTS = 1 << 26;

    final Transposer transposer = new Transposer();
    final Buffer input = new Buffer();
    final Buffer output = new Buffer();
    final Buffer evenStage = new Buffer();
    final Buffer oddStage = new Buffer();

    /** For a kernel's own use while it computes one tile. */
    final Buffer work = new Buffer();

    final Buffer sums = new Buffer();

    final int[] starts = new int[LANES];

    private final Buffer[] buffers = {transposer.merged, input, output, evenStage, oddStage, work, sums};
    private long values;

    static Workspace of(Scratch scratch) {
        return scratch.part(Workspace.class, Workspace::new);
    }

    /** Announces work on that many values. No buffer may be in use. */
    void begin(long count) {
        if (values >= VALUES_BETWEEN_ALIGNMENTS) {
            values = 0;
            for (Buffer buffer : buffers) {
                buffer.align();
            }
        }
        values += count;
    }
}
