package org.cepstra.reference;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Transitions;

/** An HMM as the recursions see it: log weights, the band of moves, and where each state finds its scores. */
final class LogModel {
    private final Transitions transitions;
    private final int[] columns;

    LogModel(Transitions transitions, int[] columns) {
        this.transitions = transitions;
        this.columns = columns.clone();
    }

    int states() {
        return columns.length;
    }

    /** {@code ln pi_j}. */
    double start(int j) {
        return transitions.logStart(j);
    }

    /** {@code ln a_ij}. */
    double move(int i, int j) {
        return transitions.logMove(i, j);
    }

    /** {@code ln eta_i}, the weight of ending in a state. */
    double end(int i) {
        return transitions.logEnd(i);
    }

    /** {@code ln b_j(o_t)}, where the frame t is a row of the scores. */
    double emission(Batch scores, int t, int j) {
        return scores.data()[scores.offset(t) + columns[j] * scores.lanes()];
    }

    int firstPredecessor(int j) {
        return Math.max(0, j - transitions.maxJump());
    }

    int lastPredecessor(int j) {
        return Math.min(states() - 1, j - transitions.minJump());
    }

    int firstSuccessor(int i) {
        return Math.max(0, i + transitions.minJump());
    }

    int lastSuccessor(int i) {
        return Math.min(states() - 1, i + transitions.maxJump());
    }
}
