package org.cepstra.device;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.cepstra.device.items.Elementary;
import org.cepstra.device.items.Launch;
import org.cepstra.device.items.TrellisItems;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;

/** Models padded to one shape and packed for {@link TrellisItems}, and the launches that run them over a piece. */
final class Recursion {
    /** A driver may end a launch that holds the screen's GPU for seconds. */
    private static final int STEPS_AT_ONCE = 4096;

    final int models;
    final int states;
    final float[] table;

    private final int maxJump;
    private final int diagonals;

    Recursion(List<Transitions> chains, int[][] columns) {
        models = chains.size();
        states = chains.stream().mapToInt(Transitions::states).max().orElseThrow();
        maxJump = chains.stream().mapToInt(Transitions::maxJump).max().orElseThrow();
        diagonals =
                maxJump - chains.stream().mapToInt(Transitions::minJump).min().orElseThrow() + 1;
        int size = Batch.size(3 + diagonals, states, 1);
        table = new float[2 + Batch.size(models, size, 1)];
        Arrays.fill(table, 2, table.length, Elementary.LOG_ZERO);
        for (int i = 0; i < models; i++) {
            pack(chains.get(i), columns[i], 2 + i * size);
        }
    }

    private void pack(Transitions chain, int[] columns, int at) {
        Arrays.fill(table, at, at + states, 0);
        for (int j = 0; j < chain.states(); j++) {
            table[at + j] = columns[j];
            table[at + states + j] = finite(chain.logStart(j));
            table[at + 2 * states + j] = finite(chain.logEnd(j));
            for (int d = 0; d < diagonals; d++) {
                int from = j - maxJump + d;
                if (from >= 0 && from < chain.states()) {
                    table[at + (3 + d) * states + j] = finite(chain.logMove(from, j));
                }
            }
        }
    }

    private static float finite(double log) {
        return Math.max(Elementary.LOG_ZERO, (float) log);
    }

    /** The memory that a sequence takes, scores and lattice aside. */
    long perSequence() {
        return models * (2 + 4L * states);
    }

    /**
     * Sends scores from the host a piece at a time, and runs a sweep over each.
     *
     * @param latticePerRow the memory that the sweep and {@code finish} need for a frame
     * @param finish brings back whatever is wanted besides the totals
     */
    void runOnScores(
            Memory memory,
            int sweep,
            Batch scores,
            Sequences sequences,
            double[] totals,
            int latticePerRow,
            BiConsumer<Piece, int[]> finish) {
        int columns = scores.columns();
        List<Piece> pieces = Piece.cut(sequences, (long) columns + latticePerRow, perSequence(), 1, memory.room)
                .orElseThrow(() -> memory.tooLarge("a sequence"));
        for (Piece piece : pieces) {
            memory.device.own(() -> {
                memory.require(List.of(table));
                int[] args = piece.begin(memory.device);
                args[Launch.IN] = piece.free();
                memory.writeRows(scores, piece.firstRow(), piece.rows(), piece.free());
                run(memory, sweep, piece, args, columns, piece.free() + piece.rows() * columns, totals);
                finish.accept(piece, args);
            });
        }
    }

    /**
     * Runs a sweep over the scores at {@code args[IN]} and brings back the totals. The lattice is left at {@code
     * args[LATTICE]}.
     *
     * @param free the first address that it may use
     */
    void run(Memory memory, int sweep, Piece piece, int[] args, int columns, int free, double[] totals) {
        int pairs = piece.sequences() * models;
        int width = Math.min(Launch.GROUP, Integer.highestOneBit(2 * states - 1));
        args[Launch.ITEMS] = pairs * width;
        args[Launch.TABLE] = memory.address(table);
        args[Launch.OUT] = free;
        args[TrellisItems.FRAMES] = free + 2 * pairs;
        args[TrellisItems.LATTICE] = args[TrellisItems.FRAMES] + 4 * states * pairs;
        args[TrellisItems.WIDTH] = width;
        args[TrellisItems.MODELS] = models;
        args[TrellisItems.STATES] = states;
        args[TrellisItems.DIAGONALS] = diagonals;
        args[TrellisItems.MAX_JUMP] = maxJump;
        args[TrellisItems.COLUMNS] = columns;
        args[TrellisItems.SWEEP] = sweep;
        int steps = piece.longest() + 1;
        for (int t = 0; t < steps; t += STEPS_AT_ONCE) {
            args[TrellisItems.FIRST_STEP] = t;
            args[TrellisItems.END_STEP] = Math.min(steps, t + STEPS_AT_ONCE);
            memory.device.launch(Kernel.STEP, args);
        }
        widen(memory.read(free, 2 * pairs), totals, piece.firstSequence() * models);
    }

    /** Pairs of a high and a low float to doubles. */
    static void widen(float[] pairs, double[] values, int first) {
        for (int i = 0; i < pairs.length / 2; i++) {
            values[first + i] = pairs[2 * i] < TrellisItems.LEAST_SCORE
                    ? Double.NEGATIVE_INFINITY
                    : (double) pairs[2 * i] + pairs[2 * i + 1];
        }
    }
}
