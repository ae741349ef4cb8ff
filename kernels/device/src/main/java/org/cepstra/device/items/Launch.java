package org.cepstra.device.items;

/**
 * The places of a launch's arguments. Sizes are arguments and not constants, so one compiled kernel serves them all.
 *
 * <p>A batch is [column][row], and item {@code column * rows + row} computes that value, so neighbouring items touch
 * neighbouring addresses. Whole numbers in memory are floats, which hold them exactly up to 2^24.
 */
public final class Launch {
    /** Items in a work group, within which they can wait for each other. */
    public static final int GROUP = 64;

    /** Items from this one on only fill the last group, and are not called. */
    public static final int ITEMS = 0;

    public static final int ROWS = 1;
    public static final int IN = 2;
    public static final int OUT = 3;

    /** The kernel's constants: window, twiddles, model. */
    public static final int TABLE = 4;

    /** Four values for each row, as [value][row]; see {@link SequenceItems}. */
    public static final int SIDE = 5;

    /** Each sequence's first row, then the number of rows. */
    public static final int BOUNDS = 6;

    public static final int SEQUENCES = 7;

    /** The first of the kernel's own arguments. */
    public static final int OWN = 8;

    public static final int SIZE = 24;

    private Launch() {}
}
