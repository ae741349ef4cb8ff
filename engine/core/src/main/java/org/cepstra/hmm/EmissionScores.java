package org.cepstra.hmm;

import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/**
 * The part of a model's emissions that {@link BaumWelch} needs: scoring frames, and collecting statistics from them.
 *
 * @param <S> the statistics from which one state is re-estimated
 */
public interface EmissionScores<S extends Statistics<S>> {
    /**
     * Computes the log density {@code ln b_j(o_t)} of every frame in every state.
     *
     * @param observations [frame][value]
     * @param scores receives the result, as [frame][state]
     */
    void score(Batch observations, Batch scores, Scratch scratch);

    /**
     * Sums the observations into statistics, weighting each frame by its posterior probability in each state.
     *
     * @param observations [frame][value]
     * @param scores the result of {@link #score} for these observations
     * @param posteriors {@code gamma_t(j)}, row-major [frame][state]
     * @return the statistics of each state or, where states are tied, of each set of tied states
     */
    List<S> accumulate(Batch observations, Batch scores, double[] posteriors, Scratch scratch);
}
