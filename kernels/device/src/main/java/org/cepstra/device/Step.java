package org.cepstra.device;

/**
 * One launch over a batch.
 *
 * @param outputs the columns that it writes; 0 if it writes to the side and leaves the batch as it is
 * @param itemsPerRow 0 for an item for each sequence
 * @param own the kernel's own arguments
 */
@SuppressWarnings("ArrayRecordComponent") // a table is known by its identity
record Step(Kernel kernel, int outputs, int itemsPerRow, float[] table, int... own) {
    static final float[] NO_TABLE = {};

    /** With an item for each value that it writes. */
    static Step perValue(Kernel kernel, int outputs, float[] table, int... own) {
        return new Step(kernel, outputs, outputs, table, own);
    }
}
