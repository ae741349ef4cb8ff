package org.cepstra.device;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.device.Piece.Matrix;
import org.cepstra.device.items.Args;
import org.cepstra.device.items.Elementary;
import org.cepstra.device.items.TrellisColumn;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Transitions;

/** Markov chains that are padded to one shape and packed for {@link TrellisColumn}. */
final class Chains {
    /** A driver may end a launch that holds the screen's GPU for seconds, so a long sequence takes several. */
    private static final int STEPS_AT_ONCE = 4096;

    final int models;
    final int states;

    private final int maxJump;
    private final int diagonals;
    private final float[] table;

    /** {@code columns} gives for each [model][state] the column of its scores. */
    Chains(List<Transitions> chains, int[][] columns) {
        models = chains.size();
        states = chains.stream().mapToInt(Transitions::states).max().orElseThrow();
        maxJump = chains.stream().mapToInt(Transitions::maxJump).max().orElseThrow();
        diagonals =
                maxJump - chains.stream().mapToInt(Transitions::minJump).min().orElseThrow() + 1;
        int size = Batch.size(3 + diagonals, states, 1);
        table = new float[Batch.size(models, size, 1)];
        Arrays.fill(table, Elementary.LOG_ZERO);
        for (int i = 0; i < models; i++) {
            pack(chains.get(i), columns[i], i * size);
        }
    }

    /** One chain, whose state j reads column j. */
    static Chains of(Transitions chain) {
        return new Chains(
                List.of(chain), new int[][] {IntStream.range(0, chain.states()).toArray()});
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

    static float finite(double log) {
        return Math.max(Elementary.LOG_ZERO, (float) log);
    }

    /** Returns the memory that a piece's totals take. */
    long totalsFloats(Piece piece) {
        return 2L * piece.sequences * models;
    }

    /** Plans the forward recursion, and the download of its totals as [sequence][model]. */
    void planTotals(Piece piece, Matrix scores, double[] totals) {
        int out = piece.reserve(totalsFloats(piece));
        plan(piece, TrellisColumn.TOTALS, scores, out, 0, 0);
        piece.receive(
                out,
                totalsFloats(piece),
                pairs -> widen(pairs, 0, totals, piece.firstSequence * models, piece.sequences * models));
    }

    /** Plans one sweep. The last three arguments are the addresses for its results; see {@link TrellisColumn}. */
    void plan(Piece piece, int sweep, Matrix scores, int totals, int lattice, int path) {
        long trellises = (long) piece.sequences * models;
        int shift = Integer.SIZE - Integer.numberOfLeadingZeros(states - 1);
        int floats = TrellisColumn.floats(states, diagonals);
        int inGroup = Math.max(
                1, Math.min(piece.limits.groupItems() >> shift, Kernel.TRELLIS.tileFloats(piece.limits) / floats));
        int steps = piece.longest() + 1;
        int saved = piece.reserve(steps > STEPS_AT_ONCE ? trellises * 4 * states : 0);
        LaunchBuilder launch = piece.prepare(Kernel.TRELLIS, Math.ceilDiv(trellises, inGroup), table)
                .set(Args.IN, scores.address())
                .set(Args.OUT, totals)
                .set(TrellisColumn.END_STEP, STEPS_AT_ONCE)
                .set(TrellisColumn.SHIFT, shift)
                .set(TrellisColumn.TRELLISES, inGroup)
                .set(TrellisColumn.MODELS, models)
                .set(TrellisColumn.STATES, states)
                .set(TrellisColumn.DIAGONALS, diagonals)
                .set(TrellisColumn.MAX_JUMP, maxJump)
                .set(TrellisColumn.COLUMNS, scores.columns())
                .set(TrellisColumn.SWEEP, sweep)
                .set(TrellisColumn.LATTICE, lattice)
                .set(TrellisColumn.PATH, path)
                .set(TrellisColumn.SAVED, saved)
                .tile(TrellisColumn.FIRST, (long) inGroup * floats)
                .pass(1, 1)
                .pass(0, 1)
                .pass(1, 1);
        piece.add(launch);
        for (int t = STEPS_AT_ONCE; t < steps; t += STEPS_AT_ONCE) {
            piece.addAfterPause(
                    launch.copy().set(TrellisColumn.FIRST_STEP, t).set(TrellisColumn.END_STEP, t + STEPS_AT_ONCE));
        }
    }

    /** Turns scores in pairs of floats, from the float {@code from} on, into doubles. */
    static void widen(float[] pairs, int from, double[] scores, int to, int count) {
        for (int i = 0; i < count; i++) {
            float high = pairs[from + 2 * i];
            scores[to + i] = high < TrellisColumn.LEAST_SCORE
                    ? Double.NEGATIVE_INFINITY
                    : (double) high + pairs[from + 2 * i + 1];
        }
    }
}
