package org.cepstra.simd;

import java.util.stream.IntStream;
import org.cepstra.kernels.Transitions;

/**
 * A model's log transition weights, stored by diagonal of the transition matrix. The model is padded with impossible
 * states and moves, so that different models can have the same shape and share a vector's lanes.
 */
final class Band {
    final int states;

    /**
     * The jump {@code to - from} of diagonal 0. Diagonal d jumps {@code maxJump - d}, so the lowest predecessor comes
     * first.
     */
    final int maxJump;

    final double[][] moves; // [diagonal][state arrived at]; at least two diagonals
    final double[] start;
    final double[] end;
    final int[] columns;

    /** Whether every state j reads its emission scores from column j. */
    final boolean readsInOrder;

    Band(Transitions model, int[] modelColumns, int states, int minJump, int maxJump) {
        this.states = states;
        this.maxJump = Math.max(maxJump, minJump + 1);
        moves = new double[this.maxJump - minJump + 1][states];
        start = new double[states];
        end = new double[states];
        columns = new int[states];
        for (int j = 0; j < states; j++) {
            boolean real = j < model.states();
            start[j] = real ? model.logStart(j) : SimdTrellis.LOG_ZERO;
            end[j] = real ? model.logEnd(j) : SimdTrellis.LOG_ZERO;
            columns[j] = modelColumns[real ? j : 0];
            for (int d = 0; d < moves.length; d++) {
                int from = j - (this.maxJump - d);
                boolean exists = real && from >= 0 && from < model.states();
                moves[d][j] = exists ? model.logMove(from, j) : SimdTrellis.LOG_ZERO;
            }
        }
        readsInOrder = IntStream.range(0, states).allMatch(j -> columns[j] == j);
    }

    static Band of(Transitions model) {
        int[] columns = IntStream.range(0, model.states()).toArray();
        return new Band(model, columns, model.states(), model.minJump(), model.maxJump());
    }
}
