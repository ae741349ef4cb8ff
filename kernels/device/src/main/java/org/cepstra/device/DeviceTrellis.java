package org.cepstra.device;

import java.util.Arrays;
import org.cepstra.device.Piece.Matrix;
import org.cepstra.device.items.TrellisColumn;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;
import org.cepstra.kernels.contracts.Contracts;

/** The recursions of one model. A call uploads scores, and downloads the totals together with a lattice or a path. */
final class DeviceTrellis implements Trellis {
    private final Scheduler scheduler;
    private final Chains forward;
    private final Chains backward;

    DeviceTrellis(Scheduler scheduler, Transitions transitions) {
        this.scheduler = scheduler;
        forward = Chains.of(transitions);
        backward = Chains.of(transitions.reversed());
    }

    @Override
    public int states() {
        return forward.states;
    }

    @Override
    public void forward(Batch scores, Sequences sequences, double[] totals, Scratch scratch) {
        Contracts.trellis(this, scores, sequences, totals);
        scheduler.onSequences(sequences, piece -> forward.planTotals(piece, piece.sendRows(scores), totals));
    }

    @Override
    public void forward(Batch scores, Sequences sequences, double[] totals, double[] alpha, Scratch scratch) {
        Contracts.room("alpha", alpha.length, (long) scores.rows() * states());
        lattice(forward, TrellisColumn.ALPHA, scores, sequences, totals, alpha);
    }

    @Override
    public void backward(Batch scores, Sequences sequences, double[] totals, double[] beta, Scratch scratch) {
        Contracts.room("beta", beta.length, (long) scores.rows() * states());
        lattice(backward, TrellisColumn.BETA, scores, sequences, totals, beta);
    }

    private void lattice(Chains chain, int sweep, Batch scores, Sequences sequences, double[] totals, double[] cells) {
        Contracts.trellis(this, scores, sequences, totals);
        scheduler.onSequences(sequences, piece -> {
            Matrix input = piece.sendRows(scores);
            int out = piece.reserve(chain.totalsFloats(piece));
            chain.plan(piece, sweep, input, out, piece.matrix(2 * states()).address(), 0);
            piece.receive(out, chain.totalsFloats(piece) + 2L * piece.rows * states(), pairs -> {
                Chains.widen(pairs, 0, totals, piece.firstSequence, piece.sequences);
                Chains.widen(pairs, 2 * piece.sequences, cells, piece.firstRow * states(), piece.rows * states());
            });
        });
    }

    @Override
    public void viterbi(Batch scores, Sequences sequences, double[] totals, int[] path, Scratch scratch) {
        Contracts.room("path", path.length, scores.rows());
        Contracts.trellis(this, scores, sequences, totals);
        scheduler.onSequences(sequences, piece -> {
            Matrix input = piece.sendRows(scores);
            int pointers = piece.matrix(states()).address();
            int out = piece.reserve(forward.totalsFloats(piece));
            forward.plan(piece, TrellisColumn.VITERBI, input, out, pointers, piece.reserve(piece.rows));
            piece.receive(out, forward.totalsFloats(piece) + piece.rows, results -> {
                Chains.widen(results, 0, totals, piece.firstSequence, piece.sequences);
                for (int row = 0; row < piece.rows; row++) {
                    path[piece.firstRow + row] = (int) results[2 * piece.sequences + row];
                }
            });
        });
        for (int s = 0; s < sequences.count(); s++) {
            if (!Double.isFinite(totals[s])) {
                Arrays.fill(path, sequences.start(s), sequences.start(s) + sequences.length(s), -1);
            }
        }
    }
}
