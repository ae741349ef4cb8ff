package org.cepstra.device.items;

/** Between the host's rows and the device's columns. An item is one value. */
public final class LayoutItems {
    private LayoutItems() {}

    /** Cuts rows, which may overlap, out of a signal. The side holds where each begins. */
    public static void gather(int item, int[] args, float[] m) {
        int row = item % args[Launch.ROWS];
        m[args[Launch.OUT] + item] = m[args[Launch.IN] + (int) m[args[Launch.SIDE] + row] + item / args[Launch.ROWS]];
    }

    /** Writes [row][column]. Own argument: the columns. */
    public static void transpose(int item, int[] args, float[] m) {
        int columns = args[Launch.OWN];
        m[args[Launch.OUT] + item] = m[args[Launch.IN] + item % columns * args[Launch.ROWS] + item / columns];
    }
}
