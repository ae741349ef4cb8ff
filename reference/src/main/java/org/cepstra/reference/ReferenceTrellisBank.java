package org.cepstra.reference;

import java.util.Arrays;
import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.kernels.contracts.Contracts;

/** Runs {@link Forward} for every sequence under every model. */
final class ReferenceTrellisBank implements TrellisBank {
    private final int scoreColumns;
    private final LogModel[] models;

    ReferenceTrellisBank(List<Transitions> transitions, int[][] columns) {
        scoreColumns = Contracts.bankColumns(transitions, columns);
        models = new LogModel[columns.length];
        Arrays.setAll(models, m -> new LogModel(transitions.get(m), columns[m]));
    }

    @Override
    public int models() {
        return models.length;
    }

    @Override
    public void forward(Batch scores, Sequences sequences, double[] totals, Scratch scratch) {
        Contracts.bank(this, scoreColumns, scores, sequences, totals);
        Workspace workspace = Workspace.of(scratch);
        for (int s = 0; s < sequences.count(); s++) {
            int last = ReferenceTrellis.last(sequences, s);
            for (int m = 0; m < models.length; m++) {
                totals[s * models.length + m] =
                        Forward.run(models[m], scores, sequences.start(s), last, null, workspace);
            }
        }
    }
}
