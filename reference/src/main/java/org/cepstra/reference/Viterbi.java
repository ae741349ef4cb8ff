package org.cepstra.reference;

import org.cepstra.kernels.Batch;

/**
 * The Viterbi algorithm: the forward procedure with a maximum in place of the sum, and a record of where each maximum
 * came from.
 *
 * <pre>
 * delta_1(j) = ln pi_j + ln b_j(o_1)
 * delta_t(j) = max_i (delta_t-1(i) + ln a_ij) + ln b_j(o_t)
 * psi_t(j)   = the lowest i that attains it
 * q_T        = argmax_i (delta_T(i) + ln eta_i),   q_t-1 = psi_t(q_t)
 * </pre>
 */
final class Viterbi {
    private static final int NO_STATE = -1;

    private Viterbi() {}

    /** Returns the best path's score for the frames first to last, and fills their entries of the path. */
    static double run(LogModel model, Batch scores, int first, int last, int[] path, Workspace workspace) {
        int states = model.states();
        double[] previous = workspace.doubles(Workspace.Use.PREVIOUS, states);
        double[] delta = workspace.doubles(Workspace.Use.CURRENT, states);
        int[] psi = workspace.backPointers((last - first + 1) * states); // [frame][state]
        for (int j = 0; j < states; j++) {
            delta[j] = model.start(j) + model.emission(scores, first, j);
        }
        for (int t = first + 1; t <= last; t++) {
            System.arraycopy(delta, 0, previous, 0, states);
            for (int j = 0; j < states; j++) {
                double best = LogDomain.ZERO;
                int from = NO_STATE;
                for (int i = model.firstPredecessor(j); i <= model.lastPredecessor(j); i++) {
                    double candidate = previous[i] + model.move(i, j);
                    if (candidate > best) {
                        best = candidate;
                        from = i;
                    }
                }
                delta[j] = best + model.emission(scores, t, j);
                psi[(t - first) * states + j] = from;
            }
        }

        double total = LogDomain.ZERO;
        path[last] = NO_STATE;
        for (int i = 0; i < states; i++) {
            if (delta[i] + model.end(i) > total) {
                total = delta[i] + model.end(i);
                path[last] = i;
            }
        }
        for (int t = last; t > first; t--) {
            path[t - 1] = path[t] == NO_STATE ? NO_STATE : psi[(t - first) * states + path[t]];
        }
        return total;
    }
}
