package org.cepstra.reference;

import org.cepstra.kernels.Batch;

/**
 * The backward procedure, computed in logs:
 *
 * <pre>
 * beta_T(i) = eta_i
 * beta_t(i) = sum_j a_ij b_j(o_t+1) beta_t+1(j)
 * P(O)      = sum_j pi_j b_j(o_1) beta_1(j)
 * </pre>
 */
final class Backward {
    private Backward() {}

    /** Returns {@code ln P(O)} for the frames first to last, and fills their rows of beta [frame][state]. */
    static double run(LogModel model, Batch scores, int first, int last, double[] beta) {
        int states = model.states();
        for (int i = 0; i < states; i++) {
            beta[last * states + i] = model.end(i);
        }
        for (int t = last - 1; t >= first; t--) {
            for (int i = 0; i < states; i++) {
                double sum = LogDomain.ZERO;
                for (int j = model.firstSuccessor(i); j <= model.lastSuccessor(i); j++) {
                    double onward = model.emission(scores, t + 1, j) + beta[(t + 1) * states + j];
                    sum = LogDomain.add(sum, model.move(i, j) + onward);
                }
                beta[t * states + i] = sum;
            }
        }
        double total = LogDomain.ZERO;
        for (int j = 0; j < states; j++) {
            total = LogDomain.add(total, model.start(j) + model.emission(scores, first, j) + beta[first * states + j]);
        }
        return total;
    }
}
