package org.cepstra.simd;

import static org.cepstra.simd.Species.DOUBLE_LANES;

import java.util.Arrays;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;

/** The trellis for a model whose moves fill a wide band. The lanes hold states, and sequences run one at a time. */
final class DenseTrellis extends SimdTrellis {
    private final DenseMoves forward;
    private final DenseMoves backward;

    DenseTrellis(Transitions transitions) {
        super(transitions.states());
        forward = new DenseMoves(transitions);
        backward = new DenseMoves(transitions.reversed());
    }

    @Override
    void sum(Sweep sweep, Batch scores, Sequences sequences, double[] totals, double[] lattice, Scratch scratch) {
        DenseMoves moves = sweep == Sweep.BETA ? backward : forward;
        int states = states();
        Workspace workspace = Workspace.of(scratch);
        workspace.begin((long) scores.rows() * states * states / DOUBLE_LANES);
        DenseMoves.stage(moves.blocks, workspace.evenStage);
        double[] frame = workspace.input.doubles(moves.padded);
        Arrays.fill(frame, states, moves.width, LOG_ZERO);
        double[] arriving = workspace.output.doubles(moves.padded);
        double[] weights = workspace.work.doubles(moves.padded);
        double[] sums = workspace.sums.doubles(moves.padded);
        for (int s = 0; s < sequences.count(); s++) {
            int length = sequences.length(s);
            for (int t = 0; t < length; t++) {
                if (t == 0) {
                    System.arraycopy(moves.start, 0, arriving, 0, states);
                } else {
                    moves.sum(workspace.evenStage, frame, arriving, weights, sums);
                }
                int row = sequences.start(s) + (sweep == Sweep.BETA ? length - 1 - t : t);
                addScores(scores, row, arriving, frame, 0);
                if (sweep != Sweep.TOTALS) {
                    System.arraycopy(sweep == Sweep.BETA ? arriving : frame, 0, lattice, row * states, states);
                }
            }
            totals[s] = DenseMoves.logSum(frame, moves.end);
        }
    }

    /**
     * Stores every frame's scores in place of back pointers. The backtrace then finds one predecessor for each frame,
     * which is N times cheaper than recording one for each of the N states.
     */
    @Override
    void maximise(Batch scores, Sequences sequences, double[] totals, int[] path, Scratch scratch) {
        int width = forward.width;
        Workspace workspace = Workspace.of(scratch);
        workspace.begin((long) scores.rows() * width * width / DOUBLE_LANES);
        DenseMoves.stage(forward.logBlocks, workspace.evenStage);
        for (int s = 0; s < sequences.count(); s++) {
            int first = sequences.start(s);
            int last = sequences.length(s) - 1;
            // A step writes its padding into the next frame, so spare frames must follow the last one.
            int size = Batch.size(last + Math.ceilDiv(forward.padded, width), width, 1);
            double[] delta = workspace.work.doubles(size);
            System.arraycopy(forward.start, 0, delta, 0, width);
            for (int t = 0; t <= last; t++) {
                if (t > 0) {
                    forward.maximise(workspace.evenStage, delta, (t - 1) * width, t * width);
                }
                addScores(scores, first + t, delta, delta, t * width);
            }
            int state = DenseMoves.argmax(delta, last * width, forward.end);
            totals[s] = state == NO_STATE ? LOG_ZERO : delta[last * width + state] + forward.end[state];
            for (int t = last; t >= 0; t--) {
                path[first + t] = state;
                if (t > 0 && state != NO_STATE) {
                    state = forward.predecessor(delta, (t - 1) * width, state);
                }
            }
        }
    }
}
