package org.cepstra.reference;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Transitions;

/**
 * An HMM in the form that the recursions need. It gives the log weights, the range of each state's predecessors and
 * successors, and the column of the score matrix that each state reads.
 */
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

    /** Returns {@code ln pi_j}, the log weight of starting in state j. */
    double start(int j) {
        return transitions.logStart(j);
    }

    /** Returns {@code ln a_ij}, the log weight of moving from state i to state j. */
    double move(int i, int j) {
        return transitions.logMove(i, j);
    }

    /** Returns {@code ln eta_i}, the log weight of ending in state i. */
    double end(int i) {
        return transitions.logEnd(i);
    }

    /** Returns {@code ln b_j(o_t)}, the emission score of state j for the frame in row t of the scores. */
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
