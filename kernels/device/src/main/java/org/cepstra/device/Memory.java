package org.cepstra.device;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.cepstra.kernels.Batch;

/**
 * A device's memory, divided: batches at the bottom, and the kernels' tables at the top, where they stay between calls.
 */
final class Memory {
    /** Offsets are stored as floats, so no array of a batch may be longer. */
    static final int LONGEST_ARRAY = 1 << 24;

    final Device device;

    /** Floats for a batch. */
    final int room;

    private final IdentityHashMap<float[], Integer> addresses = new IdentityHashMap<>();
    private int free;

    Memory(Device device) {
        this.device = device;
        room = device.capacity() - Math.min(LONGEST_ARRAY, device.capacity() / 4);
        free = room;
    }

    /** Sends those tables that are not there yet. When they do not fit, all others make way. */
    void require(List<float[]> tables) {
        if (missing(tables) > device.capacity() - free) {
            addresses.clear();
            free = room;
            if (missing(tables) > device.capacity() - free) {
                throw tooLarge("the model");
            }
        }
        for (float[] table : tables) {
            if (!addresses.containsKey(table)) {
                device.write(table, 0, table.length, free);
                addresses.put(table, free);
                free += table.length;
            }
        }
    }

    private long missing(List<float[]> tables) {
        return tables.stream()
                .distinct()
                .filter(table -> !addresses.containsKey(table))
                .mapToLong(table -> table.length)
                .sum();
    }

    int address(float[] table) {
        return Objects.requireNonNull(addresses.get(table));
    }

    IllegalArgumentException tooLarge(String what) {
        return new IllegalArgumentException(what + " does not fit the " + (device.capacity() >> 18)
                + " MB that Cepstra has on the device; raise -Dcepstra.device.megabytes, or use" + " the simd backend");
    }

    /** Sends some rows to an address, as [row][column]. */
    void writeRows(Batch batch, int firstRow, int rows, int address) {
        int columns = batch.columns();
        if (batch.isRowMajor()) {
            device.write(batch.data(), firstRow * columns, rows * columns, address);
            return;
        }
        float[] packed = new float[rows * columns];
        for (int i = 0; i < packed.length; i++) {
            packed[i] = batch.get(firstRow + i / columns, i % columns);
        }
        device.write(packed, 0, packed.length, address);
    }

    /** The inverse of {@link #writeRows}. */
    void readRows(int address, Batch batch, int firstRow, int rows) {
        int columns = batch.columns();
        if (batch.isRowMajor()) {
            device.read(address, rows * columns, batch.data(), firstRow * columns);
            return;
        }
        float[] packed = read(address, rows * columns);
        for (int i = 0; i < packed.length; i++) {
            batch.set(firstRow + i / columns, i % columns, packed[i]);
        }
    }

    float[] read(int address, int count) {
        float[] values = new float[count];
        device.read(address, count, values, 0);
        return values;
    }
}
