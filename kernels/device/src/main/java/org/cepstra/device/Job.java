package org.cepstra.device;

import java.util.List;

/**
 * Everything that a device does for one piece of a batch, in this order.
 *
 * @param uploads what to write to the device's memory
 * @param graphs lists of launches; each list becomes one task graph, which ends before the next begins
 * @param downloads what to read back
 */
public record Job(List<Transfer> uploads, List<List<Launch>> graphs, List<Transfer> downloads) {
    /** Part of an array on the host. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Slice(float[] array, int offset, int count) {
        static Slice of(float[] array) {
            return new Slice(array, 0, array.length);
        }
    }

    /** Slices that lie one after another in the device's memory, from an address on. */
    public record Transfer(int address, List<Slice> slices) {
        public int count() {
            return slices.stream().mapToInt(Slice::count).sum();
        }
    }

    /**
     * One run of a kernel.
     *
     * @param spilled whether the tiles are too large for local memory, and lie in global memory instead
     * @param args see {@link org.cepstra.device.items.Args}
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Launch(Kernel kernel, boolean spilled, int groups, int[] args) {}
}
