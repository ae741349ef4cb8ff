package org.cepstra.device.items;

/**
 * How every kernel runs. A kernel is a list of passes. A pass repeats for some rounds, typically one for each tile of
 * its data, and a round is a few phases. Each work item of a group does this:
 *
 * <pre>
 * copy the arguments; barrier
 * for each pass
 *     for each round
 *         for each phase
 *             run(kernel, pass, round, phase, ...); barrier
 * </pre>
 *
 * A barrier waits for all the items of the group. So within one phase no item may read what another writes, and in the
 * next phase it may. Writes to the tile are visible after each phase, and writes to global memory after each pass.
 * Groups never wait for each other.
 *
 * <p>A phase is an ordinary method that keeps no state between calls. A JVM can therefore run a kernel too, by calling
 * each phase for every item in turn.
 */
public final class Phases {
    public static final int FRAMES = 0;
    public static final int CODEWORDS = 1;
    public static final int MIXTURES = 2;
    public static final int TRELLIS = 3;
    public static final int STATISTICS = 4;
    public static final int SUMS = 5;
    public static final int WARP = 6;
    public static final int PROBE = 7;

    private Phases() {}

    /** Runs one phase for one work item. On a device the kernel is a constant, so only its own branch is compiled. */
    public static void run(
            int kernel, int pass, int round, int phase, int item, int items, int[] args, float[] tile, float[] m) {
        switch (kernel) {
            case FRAMES -> FrameTile.run(pass, round, phase, item, items, args, tile, m);
            case CODEWORDS -> CodewordTile.run(pass, round, phase, item, items, args, tile, m);
            case MIXTURES -> MixtureTile.run(pass, round, phase, item, items, args, tile, m);
            case TRELLIS -> TrellisColumn.run(pass, round, item, items, args, tile, m);
            case STATISTICS -> StatisticsTile.run(phase, item, items, args, tile, m);
            case SUMS -> StatisticsTile.addTiles(args[Args.GROUP] * items + item, args, m);
            case WARP -> WarpItems.run(args[Args.GROUP] * items + item, args, m);
            default -> Probe.run(item, items, args, m);
        }
    }

    /** Copies consecutive values, with the whole group's help. */
    static void copy(int item, int items, float[] source, int from, float[] target, int to, int count) {
        for (int i = item; i < count; i += items) {
            target[to + i] = source[from + i];
        }
    }

    static void setFour(float[] tile, int at, float a, float b, float c, float d) {
        tile[at] = a;
        tile[at + 1] = b;
        tile[at + 2] = c;
        tile[at + 3] = d;
    }

    /**
     * Loads the group's vectors into a tile as [dimension][vector]. Places past the last row repeat that row, so the
     * arithmetic that follows needs no test for the end.
     */
    static void loadVectors(
            int item, int items, int[] args, int vectors, int dimension, float[] tile, int to, float[] m) {
        int first = args[Args.GROUP] * vectors;
        int last = args[Args.ROWS] - 1;
        int in = args[Args.IN];
        for (int i = item; i < vectors * dimension; i += items) {
            int vector = i / dimension;
            int d = i - vector * dimension;
            tile[to + d * vectors + vector] = m[in + Math.min(first + vector, last) * dimension + d];
        }
    }
}
