package org.cepstra.device;

import org.cepstra.device.items.Args;

/**
 * What the backend may use of a device. The size of every tile follows from these three numbers.
 *
 * @param groupItems the work items in a work group, a power of two
 * @param tileFloats the local memory for a work group's tile
 * @param memoryFloats the global memory
 */
public record Limits(int groupItems, int tileFloats, int memoryFloats) {
    /** Larger groups gain nothing, and a kernel with many registers may be unable to launch them. */
    private static final int MOST_ITEMS = 256;

    /** A GPU keeps several groups running to hide latency, and they share its local memory. */
    private static final int MOST_LOCAL_BYTES = 48 << 10;

    /** Room in local memory for the arguments, and for what a driver keeps there. */
    private static final int RESERVED_FLOATS = Args.SIZE + 64;

    /** The backend's addresses are ints, and so are TornadoVM's sizes in bytes. */
    private static final long MOST_MEMORY_BYTES = 2047L << 20;

    /** Requires a power of two for the size of a group. */
    public Limits {
        if (groupItems < 1 || Integer.bitCount(groupItems) != 1) {
            throw new IllegalArgumentException("a work group must have a power of two of items, not " + groupItems);
        }
    }

    /** Chooses the limits for a device that offers this much. */
    public static Limits within(long groupItems, long localBytes, long memoryBytes) {
        return new Limits(
                Integer.highestOneBit(Math.clamp(groupItems, 1, MOST_ITEMS)),
                Math.max(1, (int) Math.min(localBytes, MOST_LOCAL_BYTES) / Float.BYTES - RESERVED_FLOATS),
                (int) (Math.min(memoryBytes, MOST_MEMORY_BYTES) / Float.BYTES));
    }
}
