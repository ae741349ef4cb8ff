package org.cepstra.device;

import org.cepstra.device.items.Phases;

/** The kernels that a {@link Device} must be able to launch. */
public enum Kernel {
    FRAMES(Phases.FRAMES),
    CODEWORDS(Phases.CODEWORDS),
    MIXTURES(Phases.MIXTURES),
    TRELLIS(Phases.TRELLIS),
    STATISTICS(Phases.STATISTICS),
    SUMS(Phases.SUMS),
    WARP(Phases.WARP),
    PROBE(Phases.PROBE);

    /** The local memory that a trellis needs for each work item, if its model has up to five diagonals. */
    private static final int TRELLIS_FLOATS = 14;

    private final int number;

    Kernel(int number) {
        this.number = number;
    }

    /** Returns the number by which {@link Phases#run} knows the kernel. */
    public int number() {
        return number;
    }

    /** Returns the local memory to compile the kernel with. The less it takes, the more groups a GPU runs at once. */
    public int tileFloats(Limits limits) {
        return switch (this) {
            case FRAMES, CODEWORDS, MIXTURES, STATISTICS -> limits.tileFloats();
            case TRELLIS -> Math.min(limits.tileFloats(), TRELLIS_FLOATS * Math.max(256, limits.groupItems()));
            case SUMS, WARP, PROBE -> 1;
        };
    }
}
