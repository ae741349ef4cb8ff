package org.cepstra.reference;

import java.util.stream.IntStream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;
import org.cepstra.kernels.contracts.Contracts;
import org.jspecify.annotations.Nullable;

/** Runs {@link Forward}, {@link Backward} and {@link Viterbi} over one sequence after another. */
final class ReferenceTrellis implements Trellis {
    private final LogModel model;

    ReferenceTrellis(Transitions transitions) {
        model = new LogModel(
                transitions, IntStream.range(0, transitions.states()).toArray());
    }

    @Override
    public int states() {
        return model.states();
    }

    @Override
    public void forward(Batch scores, Sequences sequences, double[] totals, Scratch scratch) {
        forwardEach(scores, sequences, totals, null, scratch);
    }

    @Override
    public void forward(Batch scores, Sequences sequences, double[] totals, double[] alpha, Scratch scratch) {
        Contracts.room("alpha", alpha.length, (long) scores.rows() * states());
        forwardEach(scores, sequences, totals, alpha, scratch);
    }

    private void forwardEach(
            Batch scores, Sequences sequences, double[] totals, double @Nullable [] alpha, Scratch scratch) {
        Contracts.trellis(this, scores, sequences, totals);
        for (int s = 0; s < sequences.count(); s++) {
            totals[s] =
                    Forward.run(model, scores, sequences.start(s), last(sequences, s), alpha, Workspace.of(scratch));
        }
    }

    @Override
    public void backward(Batch scores, Sequences sequences, double[] totals, double[] beta, Scratch scratch) {
        Contracts.trellis(this, scores, sequences, totals);
        Contracts.room("beta", beta.length, (long) scores.rows() * states());
        for (int s = 0; s < sequences.count(); s++) {
            totals[s] = Backward.run(model, scores, sequences.start(s), last(sequences, s), beta);
        }
    }

    @Override
    public void viterbi(Batch scores, Sequences sequences, double[] totals, int[] path, Scratch scratch) {
        Contracts.trellis(this, scores, sequences, totals);
        Contracts.room("path", path.length, scores.rows());
        for (int s = 0; s < sequences.count(); s++) {
            totals[s] = Viterbi.run(model, scores, sequences.start(s), last(sequences, s), path, Workspace.of(scratch));
        }
    }

    static int last(Sequences sequences, int s) {
        return sequences.start(s) + sequences.length(s) - 1;
    }
}
