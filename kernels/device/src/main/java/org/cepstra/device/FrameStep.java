package org.cepstra.device;

import java.util.List;
import org.cepstra.device.items.FrameTile;

/**
 * One kernel of the backend's contract, as operations of a {@link FrameTile}.
 *
 * @param reach the frames on either side that a frame's result depends on
 * @param peakColumns the first columns whose peak over the sequence the operations need; 0 if they need none
 */
record FrameStep(int inputs, int outputs, int reach, int peakColumns, List<Operation> operations) {
    /**
     * One phase of a {@link FrameTile}.
     *
     * @param floats the floats that each frame needs in the buffer that it writes
     * @param sizes the arguments a, b and c
     */
    @SuppressWarnings("ArrayRecordComponent") // a table is known by its identity
    record Operation(int code, boolean inPlace, int floats, float[] table, int... sizes) {}

    /** Creates a step whose result for a frame depends on no other frame. */
    FrameStep(int inputs, int outputs, List<Operation> operations) {
        this(inputs, outputs, 0, 0, operations);
    }

    boolean acrossRows() {
        return reach > 0 || peakColumns > 0;
    }
}
