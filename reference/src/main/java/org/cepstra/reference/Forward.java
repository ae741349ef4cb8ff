package org.cepstra.reference;

import org.cepstra.kernels.Batch;
import org.jspecify.annotations.Nullable;

/**
 * The forward procedure, computed in logs:
 *
 * <pre>
 * alpha_1(j) = pi_j b_j(o_1)
 * alpha_t(j) = (sum_i alpha_t-1(i) a_ij) b_j(o_t)
 * P(O)       = sum_i alpha_T(i) eta_i
 * </pre>
 */
final class Forward {
    private Forward() {}

    /** Returns {@code ln P(O)} for the frames first to last, and fills their rows of the lattice if there is one. */
    static double run(
            LogModel model, Batch scores, int first, int last, double @Nullable [] lattice, Workspace workspace) {
        int states = model.states();
        double[] previous = workspace.doubles(Workspace.Use.PREVIOUS, states);
        double[] alpha = workspace.doubles(Workspace.Use.CURRENT, states);
        for (int t = first; t <= last; t++) {
            System.arraycopy(alpha, 0, previous, 0, states);
            for (int j = 0; j < states; j++) {
                alpha[j] = (t == first ? model.start(j) : arriving(model, previous, j)) + model.emission(scores, t, j);
            }
            if (lattice != null) {
                System.arraycopy(alpha, 0, lattice, t * states, states);
            }
        }
        double total = LogDomain.ZERO;
        for (int i = 0; i < states; i++) {
            total = LogDomain.add(total, alpha[i] + model.end(i));
        }
        return total;
    }

    private static double arriving(LogModel model, double[] previous, int j) {
        double sum = LogDomain.ZERO;
        for (int i = model.firstPredecessor(j); i <= model.lastPredecessor(j); i++) {
            sum = LogDomain.add(sum, previous[i] + model.move(i, j));
        }
        return sum;
    }
}
