package org.cepstra.simd;

import org.cepstra.kernels.Scratch;

/** The row kernels' share of a {@link Scratch}. */
final class Workspace {
    final Transposer transposer = new Transposer();
    final Buffer input = new Buffer();
    final Buffer output = new Buffer();
    final Buffer evenStage = new Buffer();
    final Buffer oddStage = new Buffer();

    /** For a kernel's own use while it computes one tile. */
    final Buffer work = new Buffer();

    final Buffer sums = new Buffer();

    static Workspace of(Scratch scratch) {
        return scratch.part(Workspace.class, Workspace::new);
    }
}
