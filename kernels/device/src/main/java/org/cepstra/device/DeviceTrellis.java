package org.cepstra.device;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cepstra.device.items.Launch;
import org.cepstra.device.items.TrellisItems;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;
import org.cepstra.kernels.contracts.Contracts;

/** One model's recursions. Scores go up, and totals and a lattice or path come back. */
final class DeviceTrellis implements Trellis {
    private final Memory memory;
    private final Recursion forward;
    private final Recursion backward;

    DeviceTrellis(Memory memory, Transitions transitions) {
        this.memory = memory;
        int[][] columns = {IntStream.range(0, transitions.states()).toArray()};
        forward = new Recursion(List.of(transitions), columns);
        backward = new Recursion(List.of(transitions.reversed()), columns);
    }

    @Override
    public int states() {
        return forward.states;
    }

    @Override
    public void forward(Batch scores, Sequences sequences, double[] totals, Scratch scratch) {
        run(TrellisItems.TOTALS, scores, sequences, totals, 0, (_, _) -> {});
    }

    @Override
    public void forward(Batch scores, Sequences sequences, double[] totals, double[] alpha, Scratch scratch) {
        Contracts.room("alpha", alpha.length, (long) scores.rows() * states());
        run(
                TrellisItems.ALPHA,
                scores,
                sequences,
                totals,
                2 * states(),
                (piece, args) -> readLattice(piece, args, alpha));
    }

    @Override
    public void backward(Batch scores, Sequences sequences, double[] totals, double[] beta, Scratch scratch) {
        Contracts.room("beta", beta.length, (long) scores.rows() * states());
        run(
                TrellisItems.BETA,
                scores,
                sequences,
                totals,
                2 * states(),
                (piece, args) -> readLattice(piece, args, beta));
    }

    @Override
    public void viterbi(Batch scores, Sequences sequences, double[] totals, int[] path, Scratch scratch) {
        Contracts.room("path", path.length, scores.rows());
        run(
                TrellisItems.VITERBI,
                scores,
                sequences,
                totals,
                states() + 1,
                (piece, args) -> readPath(piece, args, path));
        for (int s = 0; s < sequences.count(); s++) {
            if (!Double.isFinite(totals[s])) {
                Arrays.fill(path, sequences.start(s), sequences.start(s) + sequences.length(s), -1);
            }
        }
    }

    private void run(
            int sweep,
            Batch scores,
            Sequences sequences,
            double[] totals,
            int latticePerRow,
            BiConsumer<Piece, int[]> finish) {
        Contracts.trellis(this, scores, sequences, totals);
        Recursion recursion = sweep == TrellisItems.BETA ? backward : forward;
        recursion.runOnScores(memory, sweep, scores, sequences, totals, latticePerRow, finish);
    }

    private void readLattice(Piece piece, int[] args, double[] lattice) {
        Recursion.widen(
                memory.read(args[TrellisItems.LATTICE], 2 * piece.rows() * states()),
                lattice,
                piece.firstRow() * states());
    }

    private void readPath(Piece piece, int[] args, int[] path) {
        args[Launch.ITEMS] = piece.sequences();
        args[TrellisItems.PATH] = args[TrellisItems.LATTICE] + piece.rows() * states();
        memory.device.launch(Kernel.BACKTRACK, args);
        float[] states = memory.read(args[TrellisItems.PATH], piece.rows());
        for (int row = 0; row < states.length; row++) {
            path[piece.firstRow() + row] = (int) states[row];
        }
    }
}
