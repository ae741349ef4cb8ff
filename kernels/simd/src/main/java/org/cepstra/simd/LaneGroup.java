package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import java.util.Arrays;
import org.cepstra.kernels.Sequences;

/**
 * A group of recursions that run together, with one sequence and one banded model in each lane. Arrays have the shape
 * [state][lane], so a frame is one flat loop, and a jump is an offset into the previous frame.
 *
 * <p>Lanes are filled from the longest sequence to the shortest. A lane that is empty, or whose sequence has ended,
 * keeps computing, but its values are never read.
 */
final class LaneGroup {
    final int[] firstRow = new int[LANES];
    final int[] length = new int[LANES];

    /** The index in the totals at which each lane's result belongs. */
    final int[] result = new int[LANES];

    final int[][] columns = new int[LANES][];
    int lanes;
    int states;
    int diagonals;
    int maxJump;
    boolean readsInOrder;

    /** The number of values in one frame: states times lanes. */
    int size;

    /** The index of state 0 in {@link #previous} and {@link #current}, which have impossible states on both sides. */
    int origin;

    double[] previous = {};
    double[] current = {};
    double[][] moves = {};
    double[] start = {};
    double[] end = {};

    /** Each lane's values at its last frame, with the end weights added. */
    double[] last = {};

    double[] zeros = {};

    private int running;

    /** Empties the group, and prepares it for models of the given shape. */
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

    /** Returns the number of frames in the longest sequence. */
    int frames() {
        return length[0];
    }

    /** Returns the number of lanes whose sequences have not ended. They are the lowest lanes. */
    int running() {
        return running;
    }

    /** Saves the last frame of the lanes that end at t, and makes the current frame the previous one. */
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
