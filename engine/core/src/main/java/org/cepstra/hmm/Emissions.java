package org.cepstra.hmm;

import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/**
 * What the states of an HMM emit, prepared on a backend. Immutable.
 *
 * @param <S> the statistics from which one state is re-estimated
 */
public interface Emissions<S extends Statistics<S>> {
    /** Fills the scores [frame][state] with {@code ln b_j(o_t)}. */
    void score(Batch observations, Batch scores, Scratch scratch);

    /**
     * Each state's statistics of the observations.
     *
     * @param scores what {@link #score} gave for them
     * @param posteriors row-major [frame][state]: how much of each frame belongs to each state
     */
    List<S> accumulate(Batch observations, Batch scores, double[] posteriors, Scratch scratch);
}
