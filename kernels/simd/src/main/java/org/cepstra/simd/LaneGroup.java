package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import java.util.Arrays;
import org.cepstra.kernels.Sequences;

/**
 * Pairs of a sequence and a banded model, one in each lane, that go through a recursion together. Arrays are
 * [state][lane], so a frame is one flat loop, and a jump is an offset into the frame before.
 *
 * <p>Lanes are filled longest sequence first. A lane that has ended, or is empty, computes on and is not read.
 */
final class LaneGroup {
    final int[] firstRow = new int[LANES];
    final int[] length = new int[LANES];

    /** Where each lane's total goes. */
    final int[] result = new int[LANES];

    final int[][] columns = new int[LANES][];
    int lanes;
    int states;
    int diagonals;
    int maxJump;
    boolean readsInOrder;

    /** Values in a frame. */
    int size;

    /** Where state 0 lies in {@link #previous} and {@link #current}, which have impossible states either side. */
    int origin;

    double[] previous = {};
    double[] current = {};
    double[][] moves = {};
    double[] start = {};
    double[] end = {};

    /** Each lane's last frame, end weights included. */
    double[] last = {};

    double[] zeros = {};

    private int running;

    /** Empties the group, for models of this one's shape. */
    void clear(Band shape) {
        lanes = 0;
        readsInOrder = true;
        if (shape.states == states && shape.moves.length == diagonals && shape.maxJump == maxJump) {
            return;
        }
        states = shape.states;
        diagonals = shape.moves.length;
        maxJump = shape.maxJump;
        size = states * LANES;
        origin = maxJump * LANES;
        int bordered = size + (diagonals - 1) * LANES;
        if (previous.length < bordered || moves.length < diagonals) {
            int capacity = Math.max(bordered, previous.length);
            moves = new double[Math.max(diagonals, moves.length)][capacity];
            previous = new double[capacity];
            current = new double[capacity];
            start = new double[capacity];
            end = new double[capacity];
            last = new double[capacity];
            zeros = new double[capacity];
        }
        Arrays.fill(previous, 0, bordered, SimdTrellis.LOG_ZERO);
        Arrays.fill(current, 0, bordered, SimdTrellis.LOG_ZERO);
    }

    void add(Band model, Sequences sequences, int sequence, int resultIndex) {
        int lane = lanes++;
        running = lanes;
        firstRow[lane] = sequences.start(sequence);
        length[lane] = sequences.length(sequence);
        result[lane] = resultIndex;
        columns[lane] = model.columns;
        readsInOrder &= model.readsInOrder;
        spread(model.start, start, lane);
        spread(model.end, end, lane);
        for (int d = 0; d < diagonals; d++) {
            spread(model.moves[d], moves[d], lane);
        }
    }

    private static void spread(double[] values, double[] frame, int lane) {
        for (int j = 0; j < values.length; j++) {
            frame[j * LANES + lane] = values[j];
        }
    }

    /** The longest sequence's length. */
    int frames() {
        return length[0];
    }

    /** Lanes below this have not ended. */
    int running() {
        return running;
    }

    /** Keeps the last frame of the lanes that end at t, and makes the current frame the previous one. */
    void finishFrame(int t) {
        while (running > 0 && length[running - 1] == t + 1) {
            running--;
            for (int i = running; i < size; i += LANES) {
                last[i] = current[origin + i] + end[i];
            }
        }
        double[] finished = current;
        current = previous;
        previous = finished;
    }
}
