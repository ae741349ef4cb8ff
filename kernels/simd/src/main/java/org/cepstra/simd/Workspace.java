package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import org.cepstra.kernels.Scratch;

/** The buffers that the SIMD kernels keep in a {@link Scratch}. */
final class Workspace {
    /**
     * The garbage collector may move the buffers, so they are aligned again after this many values have been processed.
     * That is about 10 ms of work.
     */
    private static final long VALUES_BETWEEN_ALIGNMENTS = 1 << 26;

    final Transposer transposer = new Transposer();
    final Buffer input = new Buffer();
    final Buffer output = new Buffer();
    final Buffer evenStage = new Buffer();
    final Buffer oddStage = new Buffer();

    /** Working memory for a kernel while it computes one tile. */
    final Buffer work = new Buffer();

    final Buffer sums = new Buffer();

    final int[] starts = new int[LANES];

    private final Buffer[] buffers = {transposer.merged, input, output, evenStage, oddStage, work, sums};
    private long values;

    static Workspace of(Scratch scratch) {
        return scratch.part(Workspace.class, Workspace::new);
    }

    /** Counts {@code count} values of coming work, and aligns the buffers if that is due. No buffer may be in use. */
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
