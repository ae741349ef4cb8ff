package org.cepstra.hmm;

import org.cepstra.kernels.Transitions;

/** How often each start, move and end is expected to have happened. */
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

    void addMove(int from, int to, double count) {
        moves[from][to - from - model.minJump()] += count;
    }

    /** How often a state is expected to have been followed by itself. */
    public double stays(int state) {
        return moves[state][-model.minJump()];
    }

    /** Counts a sequence's first and last frame, from the posteriors [frame][state]. */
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
     * The M step: each count over the total of its kind. A state that was never left keeps its row.
     *
     * @param learnEnds whether ending is one more way to leave a state; if not, the end weights stay as they are
     */
    public Transitions reestimate(boolean learnEnds) {
        int states = model.states();
        double started = Sums.total(starts);
        double[] start = new double[states];
        double[] end = new double[states];
        double[] left = new double[states];
        for (int i = 0; i < states; i++) {
            left[i] = Sums.total(moves[i]) + (learnEnds ? ends[i] : 0);
            start[i] = started > 0 ? starts[i] / started : model.start(i);
            end[i] = learnEnds && left[i] > 0 ? ends[i] / left[i] : model.end(i);
        }
        Transitions.Moves estimate = (from, to) ->
                left[from] > 0 ? moves[from][to - from - model.minJump()] / left[from] : model.move(from, to);
        return Transitions.banded(start, model.minJump(), model.maxJump(), estimate, end);
    }
}
