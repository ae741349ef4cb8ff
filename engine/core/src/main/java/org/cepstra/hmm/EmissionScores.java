package org.cepstra.hmm;

import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/**
 * What the E step needs of the states' emissions.
 *
 * @param <S> the statistics from which one state is re-estimated
 */
public interface EmissionScores<S extends Statistics<S>> {
    /** Fills the scores [frame][state] with {@code ln b_j(o_t)}. */
    void score(Batch observations, Batch scores, Scratch scratch);

    /**
     * The statistics of the observations for each state or, where states are tied, for each set of them.
     *
     * @param scores what {@link #score} gave for them
     * @param posteriors row-major [frame][state]: how much of each frame belongs to each state
     */
    List<S> accumulate(Batch observations, Batch scores, double[] posteriors, Scratch scratch);
}
