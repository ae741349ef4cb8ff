package org.cepstra.hmm;

import java.util.List;
import java.util.random.RandomGenerator;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/**
 * What the states of an HMM emit, prepared on a backend. Immutable.
 *
 * @param <S> the statistics from which one state is re-estimated
 * @param <E> the implementing type
 */
public interface Emissions<S extends Statistics<S>, E extends Emissions<S, E>> {
    int states();

    /** Fills the scores [frame][state] with {@code ln b_j(o_t)}. */
    void score(Batch observations, Batch scores, Scratch scratch);

    /**
     * Each state's statistics of the observations.
     *
     * @param scores what {@link #score} gave for them
     * @param posteriors row-major [frame][state]: how much of each frame belongs to each state
     */
    List<S> accumulate(Batch observations, Batch scores, double[] posteriors, Scratch scratch);

    /** The M step, from each state's statistics. */
    E reestimate(List<S> statistics);

    /** An observation from each of these states in turn. */
    Batch sample(int[] states, RandomGenerator random);
}
