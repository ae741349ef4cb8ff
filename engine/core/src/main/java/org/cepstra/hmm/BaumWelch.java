package org.cepstra.hmm;

import java.util.Arrays;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;
import org.cepstra.parallel.memory.BatchBuffer;

/**
 * The E step of the Baum-Welch algorithm. With alpha and beta from the forward and backward procedures:
 *
 * <pre>
 * gamma_t(j) = alpha_t(j) beta_t(j) / P(O)
 * xi_t(i, j) = alpha_t(i) a_ij b_j(o_t+1) beta_t+1(j) / P(O)
 * </pre>
 *
 * The M step belongs to the statistics that it returns. Immutable, and safe to share.
 */
public final class BaumWelch<S extends Statistics<S>> {
    /** Posteriors below e to this power count as zero, which spares most frames of most states. */
    private static final double LEAST_LOG_POSTERIOR = -25;

    private final Transitions transitions;
    private final EmissionScores<S> emissions;
    private final Trellis trellis;

    public BaumWelch(Transitions transitions, EmissionScores<S> emissions, Backend backend) {
        this.transitions = transitions;
        this.emissions = emissions;
        trellis = backend.trellis(transitions);
    }

    /** The statistics of some sequences. One that the model cannot explain adds nothing. */
    public Expectation<S> expect(Batch observations, Sequences sequences, Scratch scratch) {
        Lattices lattices = scratch.part(Lattices.class, Lattices::new);
        Batch scores = lattices.prepare(observations.rows(), transitions.states());
        double[] totals = new double[sequences.count()];
        emissions.score(observations, scores, scratch);
        trellis.backward(scores, sequences, totals, lattices.beta, scratch);
        trellis.forward(scores, sequences, totals, lattices.alpha, scratch);

        TransitionCounts counts = new TransitionCounts(transitions);
        double logLikelihood = 0;
        for (int s = 0; s < totals.length; s++) {
            if (totals[s] != Double.NEGATIVE_INFINITY) {
                logLikelihood += totals[s];
                int first = sequences.start(s);
                int last = first + sequences.length(s) - 1;
                for (int t = first; t <= last; t++) {
                    occupy(lattices, scores, t, t < last, totals[s], counts);
                }
                counts.addEnds(lattices.gamma, first, last);
            }
        }
        return new Expectation<>(
                counts, emissions.accumulate(observations, scores, lattices.gamma, scratch), logLikelihood);
    }

    private void occupy(Lattices lattices, Batch scores, int t, boolean moves, double total, TransitionCounts counts) {
        int states = transitions.states();
        for (int i = 0; i < states; i++) {
            double alpha = lattices.alpha[t * states + i] - total;
            double gamma = posterior(alpha + lattices.beta[t * states + i]);
            lattices.gamma[t * states + i] = gamma;
            if (moves && gamma > 0) {
                int lastSuccessor = Math.min(states - 1, i + transitions.maxJump());
                for (int j = Math.max(0, i + transitions.minJump()); j <= lastSuccessor; j++) {
                    int next = (t + 1) * states + j;
                    double onward = transitions.logMove(i, j) + scores.data()[next] + lattices.beta[next];
                    counts.addMove(i, j, posterior(alpha + onward));
                }
            }
        }
    }

    static double posterior(double log) {
        return log > LEAST_LOG_POSTERIOR ? Math.exp(log) : 0;
    }

    /** All row-major [frame][state]. */
    private static final class Lattices {
        private final BatchBuffer scores = new BatchBuffer();
        private double[] alpha = {};
        private double[] beta = {};
        private double[] gamma = {};

        Batch prepare(int frames, int states) {
            int size = Batch.size(frames, states, 1);
            if (alpha.length < size) {
                alpha = new double[size];
                beta = new double[size];
                gamma = new double[size];
            }
            Arrays.fill(gamma, 0, size, 0);
            return scores.batch(frames, states, 1);
        }
    }
}
