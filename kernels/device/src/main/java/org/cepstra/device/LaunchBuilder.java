package org.cepstra.device;

import java.util.Arrays;
import org.cepstra.device.items.Args;

/** Collects the arguments of one launch, and lays out its tile. */
final class LaunchBuilder {
    static final float[] NO_TABLE = {};

    final Kernel kernel;
    final int groups;

    /** The kernel's constants. The {@link Scheduler} knows a table by its identity. */
    final float[] table;

    private final int[] args = new int[Args.SIZE];
    private int count = Args.OWN;
    private long tileFloats;
    private boolean spilled;

    LaunchBuilder(Kernel kernel, int groups, float[] table) {
        this.kernel = kernel;
        this.groups = groups;
        this.table = table;
    }

    LaunchBuilder set(int place, int value) {
        args[place] = value;
        count = Math.max(count, place + 1);
        return this;
    }

    /** Takes the next part of the tile. Returns its address as {@link Args#copy} expects it. */
    int reserve(long floats) {
        tileFloats += floats;
        return ~(int) (tileFloats - floats);
    }

    /** Takes the next part of the tile, and passes its address as an argument. */
    LaunchBuilder tile(int place, long floats) {
        return set(place, reserve(floats));
    }

    LaunchBuilder pass(int rounds, int phases) {
        int pass = args[Args.PASSES]++;
        return set(Args.ROUNDS + pass, rounds).set(Args.PHASES + pass, phases);
    }

    long tileFloats() {
        return tileFloats;
    }

    /** Asks for tiles in global memory, even if they would fit local memory. */
    LaunchBuilder inGlobalMemory() {
        spilled = true;
        return this;
    }

    boolean fitsLocalMemory(Limits limits) {
        return !spilled && tileFloats <= kernel.tileFloats(limits);
    }

    /** Returns a launch with the same arguments, which also shares this one's tiles if they are in global memory. */
    LaunchBuilder copy() {
        LaunchBuilder copy = new LaunchBuilder(kernel, groups, table);
        System.arraycopy(args, 0, copy.args, 0, count);
        copy.count = count;
        copy.spilled = spilled;
        return copy;
    }

    /** Moves the tiles to global memory, from an address on. */
    void spill(int address) {
        spilled = true;
        set(Args.SPILL, address).set(Args.TILE_FLOATS, (int) tileFloats);
    }

    Job.Launch build(int tableAddress) {
        set(Args.COUNT, count).set(Args.TABLE, tableAddress);
        return new Job.Launch(kernel, spilled, groups, Arrays.copyOf(args, count));
    }
}
