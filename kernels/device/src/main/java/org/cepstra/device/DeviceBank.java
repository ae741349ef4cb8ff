package org.cepstra.device;

import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.kernels.contracts.Contracts;
import org.jspecify.annotations.Nullable;

/**
 * The forward recursion of a whole vocabulary. If it is given the kernel that makes its scores, both run in one job,
 * and only the totals come back.
 */
final class DeviceBank implements TrellisBank {
    private final Scheduler scheduler;
    private final Chains chains;
    private final int scoreColumns;
    private final @Nullable DeviceKernel emissions;

    DeviceBank(Scheduler scheduler, List<Transitions> models, int[][] columns, @Nullable DeviceKernel emissions) {
        this.scheduler = scheduler;
        this.emissions = emissions;
        scoreColumns = Contracts.bankColumns(models, columns);
        chains = new Chains(models, columns);
        if (emissions != null) {
            Contracts.room("a row of scores", emissions.outputs(), scoreColumns);
        }
    }

    @Override
    public int models() {
        return chains.models;
    }

    @Override
    public void forward(Batch input, Sequences sequences, double[] totals, Scratch scratch) {
        DeviceKernel kernel = emissions;
        if (kernel == null) {
            fromScores(input, sequences, totals);
            return;
        }
        Contracts.scorer(this, kernel, input, sequences, totals);
        if (!scheduler.tryOnSequences(
                sequences, piece -> chains.planTotals(piece, kernel.plan(piece, input), totals))) {
            Batch scores = Batch.allocate(input.rows(), kernel.outputs(), 1);
            kernel.apply(input, sequences, scores, scratch);
            fromScores(scores, sequences, totals);
        }
    }

    private void fromScores(Batch scores, Sequences sequences, double[] totals) {
        Contracts.bank(this, scoreColumns, scores, sequences, totals);
        scheduler.onSequences(sequences, piece -> chains.planTotals(piece, piece.sendRows(scores), totals));
    }
}
