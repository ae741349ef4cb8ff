package org.cepstra.simd;

import static jdk.incubator.vector.VectorOperators.F2D;
import static org.cepstra.simd.Species.DOUBLES;
import static org.cepstra.simd.Species.DOUBLE_LANES;
import static org.cepstra.simd.Species.HALF_FLOATS;
import static org.cepstra.simd.Species.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import org.cepstra.kernels.Batch;

/** Rearranges the emission scores of a {@link LaneGroup} as [frame][state][lane], in chunks that fit the cache. */
final class LaneScores {
    private static final int VALUES_PER_LANE = 128;

    private final Transposer transposer = new Transposer();
    private final Buffer buffer = new Buffer();
    private final int[] starts = new int[LANES];
    private float[] chunk = {};
    private int firstFrame;
    private int endFrame;

    float[] values() {
        return chunk;
    }

    /** Returns the offset of step t's scores in {@link #values}. Steps must be asked for in order, starting at 0. */
    int offset(LaneGroup group, Batch scores, int t, Sweep sweep) {
        if (t == 0 || t == endFrame) {
            firstFrame = t;
            endFrame = Math.min(group.frames(), t + Math.ceilDiv(VALUES_PER_LANE, group.states));
            chunk = buffer.floats((VALUES_PER_LANE + group.states) * LANES);
            if (sweep == Sweep.BETA || !transpose(group, scores)) {
                gather(group, scores, sweep);
            }
        }
        return buffer.origin() + (t - firstFrame) * group.size;
    }

    /**
     * Fills the chunk by a fast transposition, and returns whether that was possible. It needs each lane's scores to be
     * contiguous. A lane whose sequence is short reads on into the next sequence, whose values are then ignored.
     */
    private boolean transpose(LaneGroup group, Batch scores) {
        if (!group.readsInOrder || !scores.isRowMajor() || scores.columns() != group.states) {
            return false;
        }
        int count = Math.max(LANES, (endFrame - firstFrame) * group.states);
        for (int lane = 0; lane < LANES; lane++) {
            starts[lane] = lane < group.running() ? scores.offset(group.firstRow[lane] + firstFrame) : 0;
            if (starts[lane] > scores.data().length - count) {
                return false;
            }
        }
        transposer.merge(scores.data(), starts, count, chunk, buffer.origin());
        return true;
    }

    private void gather(LaneGroup group, Batch scores, Sweep sweep) {
        float[] data = scores.data();
        int step = scores.lanes();
        for (int lane = 0; lane < group.running(); lane++) {
            int[] columns = group.columns[lane];
            int length = group.length[lane];
            for (int t = firstFrame; t < Math.min(endFrame, length); t++) {
                int in = scores.offset(group.firstRow[lane] + (sweep == Sweep.BETA ? length - 1 - t : t));
                int out = buffer.origin() + (t - firstFrame) * group.size + lane;
                for (int j = 0; j < columns.length; j++) {
                    chunk[out + j * LANES] = data[in + columns[j] * step];
                }
            }
        }
    }

    /** Adds {@code count} scores, starting at the offset {@code in}, to a frame that starts at {@code out}. */
    void addTo(double[] frame, int out, int in, int count) {
        for (int i = 0; i < count; i += DOUBLE_LANES) {
            DoubleVector score = (DoubleVector)
                    FloatVector.fromArray(HALF_FLOATS, chunk, in + i).convertShape(F2D, DOUBLES, 0);
            DoubleVector.fromArray(DOUBLES, frame, out + i).add(score).intoArray(frame, out + i);
        }
    }
}
