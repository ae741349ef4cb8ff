package org.cepstra.hmm;

import org.cepstra.kernels.Accumulator;
import org.cepstra.kernels.Transitions;

/**
 * The expected numbers of starts, transitions and ends, and the M step that updates a Markov chain from them. With the
 * posteriors of {@link BaumWelch}, each summed over all sequences:
 *
 * <pre>
 * pi_i  = gamma_1(i) / sum_k gamma_1(k)
 * a_ij  = sum_t xi_t(i, j) / n_i
 * eta_i = gamma_T(i) / n_i
 * </pre>
 *
 * <p>Here n_i is the expected number of steps taken from state i: {@code sum_j sum_t xi_t(i, j)}, plus
 * {@code gamma_T(i)} if the end weights are learnt.
 *
 * <p>Source: Rabiner, Proceedings of the IEEE 77(2), 1989, which has no end weights.
 */
public final class TransitionCounts implements Statistics<TransitionCounts> {
    private static final long serialVersionUID = 1L;

    private final Transitions model;
    private final double[] starts;
    private final double[] ends;
    private final double[][] moves; // [from][to - from - minJump]

    TransitionCounts(Transitions model) {
        this.model = model;
        starts = new double[model.states()];
        ends = new double[model.states()];
        moves = new double[model.states()][model.maxJump() - model.minJump() + 1];
    }

    /** Takes over the arrays of a device's sums. */
    TransitionCounts(Transitions model, Accumulator.Sums sums) {
        this.model = model;
        starts = sums.starts();
        ends = sums.ends();
        moves = sums.moves();
    }

    void addMove(int from, int to, double count) {
        moves[from][to - from - model.minJump()] += count;
    }

    /** Returns the expected number of times that a state took its self-loop. */
    public double stays(int state) {
        return moves[state][-model.minJump()];
    }

    /** Counts the start and the end of the sequence whose frames are first to last. Gamma is [frame][state]. */
    void addEnds(double[] gamma, int first, int last) {
        for (int j = 0; j < starts.length; j++) {
            starts[j] += gamma[first * starts.length + j];
            ends[j] += gamma[last * starts.length + j];
        }
    }

    @Override
    public void add(TransitionCounts other) {
        Sums.add(starts, other.starts);
        Sums.add(ends, other.ends);
        for (int from = 0; from < moves.length; from++) {
            Sums.add(moves[from], other.moves[from]);
        }
    }

    /**
     * Runs the M step. A state that took no step in the data keeps its old probabilities.
     *
     * @param learnEnds whether ending counts as one more way to leave a state; if false, the end weights are unchanged
     */
    public Transitions reestimate(boolean learnEnds) {
        return reestimate(learnEnds ? Hmm.Learning.STARTS_AND_ENDS : Hmm.Learning.STARTS);
    }

    Transitions reestimate(Hmm.Learning learning) {
        boolean learnEnds = learning == Hmm.Learning.STARTS_AND_ENDS;
        int states = model.states();
        double started = Sums.total(starts);
        double[] start = new double[states];
        double[] end = new double[states];
        double[] steps = new double[states];
        for (int i = 0; i < states; i++) {
            steps[i] = Sums.total(moves[i]) + (learnEnds ? ends[i] : 0);
            start[i] = learning != Hmm.Learning.MOVES_ONLY && started > 0 ? starts[i] / started : model.start(i);
            end[i] = learnEnds && steps[i] > 0 ? ends[i] / steps[i] : model.end(i);
        }
        Transitions.Moves estimate = (from, to) ->
                steps[from] > 0 ? moves[from][to - from - model.minJump()] / steps[from] : model.move(from, to);
        return Transitions.banded(start, model.minJump(), model.maxJump(), estimate, end);
    }
}
