package org.cepstra.simd;

import static jdk.incubator.vector.VectorOperators.GT;
import static org.cepstra.simd.Species.DOUBLES;
import static org.cepstra.simd.Species.DOUBLE_LANES;
import static org.cepstra.simd.Species.LANES;

import jdk.incubator.vector.DoubleVector;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;

/**
 * Runs the forward recursion of a {@link LaneGroup}, adding one diagonal of the transition matrix at a time. An
 * instance is working memory, and is kept in a {@link Scratch}.
 */
final class BandedForward {
    private final LongestFirst order = new LongestFirst();
    private final LaneGroup group = new LaneGroup();
    private final LaneScores emissions = new LaneScores();
    private final Buffer gaps = new Buffer();

    static BandedForward of(Scratch scratch) {
        return scratch.part(BandedForward.class, BandedForward::new);
    }

    /**
     * Runs every sequence under every model, and writes the totals as [sequence][model]. The models must all have the
     * same shape.
     */
    void run(Band[] models, Sweep sweep, Batch scores, Sequences sequences, double[] totals, double[] lattice) {
        order.sort(sequences);
        int pairs = sequences.count() * models.length;
        for (int first = 0; first < pairs; first += LANES) {
            group.clear(models[0]);
            for (int pair = first; pair < Math.min(pairs, first + LANES); pair++) {
                int sequence = order.sequence(pair / models.length);
                int model = pair % models.length;
                group.add(models[model], sequences, sequence, sequence * models.length + model);
            }
            recur(sweep, scores, lattice);
            total(totals);
        }
    }

    private void recur(Sweep sweep, Batch scores, double[] lattice) {
        for (int t = 0; t < group.frames(); t++) {
            if (t == 0) {
                System.arraycopy(group.start, 0, group.current, group.origin, group.size);
            } else {
                propagate();
            }
            if (sweep == Sweep.BETA) {
                record(lattice, t, sweep);
            }
            int offset = emissions.offset(group, scores, t, sweep);
            emissions.addTo(group.current, group.origin, offset, group.size);
            if (sweep == Sweep.ALPHA) {
                record(lattice, t, sweep);
            }
            group.finishFrame(t);
        }
    }

    private void propagate() {
        double[] previous = group.previous;
        double[] current = group.current;
        int origin = group.origin;
        logAdd(previous, 0, group.moves[0], previous, LANES, group.moves[1], current, origin, group.size);
        for (int d = 2; d < group.diagonals; d++) {
            logAdd(current, origin, group.zeros, previous, d * LANES, group.moves[d], current, origin, group.size);
        }
    }

    private void total(double[] totals) {
        double[] last = group.last;
        for (int i = LANES; i < group.size; i += LANES) {
            logAdd(last, 0, group.zeros, last, i, group.zeros, last, 0, LANES);
        }
        for (int lane = 0; lane < group.lanes; lane++) {
            totals[group.result[lane]] = last[lane];
        }
    }

    /**
     * Computes {@code y = ln(e^a + e^b) = max(a, b) + ln(1 + e^-|a - b|)} for n values, after adding the weights to a
     * and b.
     */
    private void logAdd(
            double[] a, int inA, double[] weightA, double[] b, int inB, double[] weightB, double[] y, int out, int n) {
        double[] gap = gaps.doubles(n);
        for (int i = 0; i < n; i += DOUBLE_LANES) {
            DoubleVector va =
                    DoubleVector.fromArray(DOUBLES, a, inA + i).add(DoubleVector.fromArray(DOUBLES, weightA, i));
            DoubleVector vb =
                    DoubleVector.fromArray(DOUBLES, b, inB + i).add(DoubleVector.fromArray(DOUBLES, weightB, i));
            DoubleVector max = Species.DOUBLE_MASKS ? va.blend(vb, vb.compare(GT, va)) : va.max(vb);
            max.intoArray(y, out + i);
            va.sub(vb).intoArray(gap, i);
        }
        DoubleMath.decay(gap, n);
        DoubleMath.addLog(gap, 1, y, out, n);
    }

    private void record(double[] lattice, int t, Sweep sweep) {
        for (int lane = 0; lane < group.running(); lane++) {
            int out = (group.firstRow[lane] + (sweep == Sweep.BETA ? group.length[lane] - 1 - t : t)) * group.states;
            for (int j = 0; j < group.states; j++) {
                lattice[out + j] = group.current[group.origin + j * LANES + lane];
            }
        }
    }
}
