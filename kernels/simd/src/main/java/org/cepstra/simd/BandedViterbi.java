package org.cepstra.simd;

import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.cepstra.simd.Species.DOUBLES;
import static org.cepstra.simd.Species.DOUBLE_LANES;
import static org.cepstra.simd.Species.HALF_FLOATS;
import static org.cepstra.simd.Species.LANES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;

/**
 * The Viterbi recursion of a {@link LaneGroup}. A back pointer is one bit for each diagonal after the first: whether it
 * beat those before it. That is the comparison's own mask. Lives in a {@link Scratch}.
 */
final class BandedViterbi {
    private final LongestFirst order = new LongestFirst();
    private final LaneGroup group = new LaneGroup();
    private final LaneScores emissions = new LaneScores();
    private final int[] state = new int[LANES];
    private float[] noScores = {};
    private byte[] wins = {}; // [frame][diagonal - 1][state][half of the lanes]

    static BandedViterbi of(Scratch scratch) {
        return scratch.part(BandedViterbi.class, BandedViterbi::new);
    }

    void run(Band model, Batch scores, Sequences sequences, double[] totals, int[] path) {
        order.sort(sequences);
        for (int first = 0; first < sequences.count(); first += LANES) {
            group.clear(model);
            for (int rank = first; rank < Math.min(sequences.count(), first + LANES); rank++) {
                group.add(model, sequences, order.sequence(rank), order.sequence(rank));
            }
            recur(scores);
            terminate(totals);
            backtrack(totals, path);
        }
    }

    private void recur(Batch scores) {
        int perDiagonal = 2 * group.states;
        int perFrame = perDiagonal * (group.diagonals - 1);
        if (wins.length < (long) group.frames() * perFrame) {
            wins = new byte[Batch.size(group.frames(), perFrame, 1)];
        }
        if (noScores.length < group.size) {
            noScores = new float[group.size];
        }
        System.arraycopy(group.start, 0, group.current, group.origin, group.size);
        emissions.addTo(group.current, group.origin, emissions.offset(group, scores, 0, false), group.size);
        group.finishFrame(0);
        for (int t = 1; t < group.frames(); t++) {
            int offset = emissions.offset(group, scores, t, false);
            for (int d = 1; d < group.diagonals; d++) {
                boolean isLast = d == group.diagonals - 1;
                int win = t * perFrame + (d - 1) * perDiagonal;
                challenge(d, isLast ? emissions.values() : noScores, isLast ? offset : 0, win);
            }
            group.finishFrame(t);
        }
    }

    /** Sets diagonal d against the best of those before it, and adds scores to the winner. */
    private void challenge(int d, float[] scores, int offset, int win) {
        double[] previous = group.previous;
        double[] current = group.current;
        double[] moves = group.moves[d];
        double[] holder = d == 1 ? previous : current;
        double[] holderMoves = d == 1 ? group.moves[0] : group.zeros;
        int in = d == 1 ? 0 : group.origin;
        int out = group.origin;
        byte[] bits = wins;
        for (int v = 0; v < 2 * group.states; v++) {
            int i = v * DOUBLE_LANES;
            DoubleVector best = DoubleVector.fromArray(DOUBLES, holder, in + i)
                    .add(DoubleVector.fromArray(DOUBLES, holderMoves, i));
            DoubleVector candidate = DoubleVector.fromArray(DOUBLES, previous, d * LANES + i)
                    .add(DoubleVector.fromArray(DOUBLES, moves, i));
            if (Species.DOUBLE_MASKS) {
                bits[win + v] = (byte) candidate.compare(GT, best).toLong();
            } else {
                bits[win + v] = (byte)
                        ((candidate.lane(0) > best.lane(0) ? 1 : 0) | (candidate.lane(1) > best.lane(1) ? 2 : 0));
            }
            DoubleVector score = (DoubleVector)
                    FloatVector.fromArray(HALF_FLOATS, scores, offset + i).convertShape(F2D, DOUBLES, 0);
            DoubleMath.max(best, candidate).add(score).intoArray(current, out + i);
        }
    }

    private void terminate(double[] totals) {
        for (int lane = 0; lane < group.lanes; lane++) {
            double best = SimdTrellis.LOG_ZERO;
            state[lane] = 0;
            for (int j = 0; j < group.states; j++) {
                if (group.last[j * LANES + lane] > best) {
                    best = group.last[j * LANES + lane];
                    state[lane] = j;
                }
            }
            totals[group.result[lane]] = best;
        }
    }

    private void backtrack(double[] totals, int[] path) {
        int perDiagonal = 2 * group.states;
        int perFrame = perDiagonal * (group.diagonals - 1);
        for (int lane = 0; lane < group.lanes; lane++) {
            int first = group.firstRow[lane];
            if (!Double.isFinite(totals[group.result[lane]])) {
                Arrays.fill(path, first, first + group.length[lane], SimdTrellis.NO_STATE);
                continue;
            }
            int half = lane / DOUBLE_LANES;
            int bit = lane % DOUBLE_LANES;
            int j = state[lane];
            for (int t = group.length[lane] - 1; t > 0; t--) {
                path[first + t] = j;
                int winner = 0;
                for (int d = 1; d < group.diagonals; d++) {
                    int won = wins[t * perFrame + (d - 1) * perDiagonal + 2 * j + half] >> bit & 1;
                    winner += (d - winner) * won;
                }
                j += winner - group.maxJump;
            }
            path[first] = j;
        }
    }
}
