package org.cepstra.device.items;

/** The places in {@code args} of the arguments that all kernels share. */
public final class Args {
    /** The number of arguments in use. */
    public static final int COUNT = 0;

    /** The work group's number, which {@link #copy} fills in. */
    public static final int GROUP = 1;

    /** The size of a work group's tile. */
    public static final int TILE_FLOATS = 2;

    /** Where the tiles lie in global memory, if they are too large for local memory. */
    public static final int SPILL = 3;

    /** The number of rows in the input. */
    public static final int ROWS = 4;

    // The addresses of the input and the output in global memory.
    public static final int IN = 5;
    public static final int OUT = 6;

    /** The address of the kernel's constants, such as a window or a model. */
    public static final int TABLE = 7;

    /** The address of each sequence's first row, followed by the number of rows. */
    public static final int BOUNDS = 8;

    /** The number of sequences into which the rows are divided. */
    public static final int SEQUENCES = 9;

    /** The number of passes; see {@link Phases}. */
    public static final int PASSES = 10;

    /** The greatest number of passes. This is a size, and not a place. */
    public static final int MOST_PASSES = 6;

    /** For each pass, its number of rounds. Where that depends on the data, the first pass fills it in. */
    public static final int ROUNDS = 11;

    /** For each pass, the number of phases in one round. */
    public static final int PHASES = ROUNDS + MOST_PASSES;

    /** The first of the kernel's own arguments. */
    public static final int OWN = PHASES + MOST_PASSES;

    /** The length of {@code args}. */
    public static final int SIZE = 256;

    private Args() {}

    /**
     * Copies the arguments into local memory, so that no later phase reads them from global memory. The host passes an
     * address within the tile as its complement, {@code ~address}, and this method adds where the tile begins.
     *
     * @param tile 0 in local memory, or the address of the group's tile in global memory
     */
    public static void copy(int item, int items, int group, int tile, int[] given, int[] args) {
        int count = given[COUNT];
        for (int i = item; i < count; i += items) {
            int value = given[i];
            value = value < 0 ? tile - 1 - value : value;
            args[i] = i == GROUP ? group : value;
        }
    }

    /** Returns the address of a group's tile in global memory. */
    public static int spilledTile(int group, int[] given) {
        return given[SPILL] + group * given[TILE_FLOATS];
    }
}
