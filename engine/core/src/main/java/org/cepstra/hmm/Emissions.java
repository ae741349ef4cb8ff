package org.cepstra.hmm;

import java.util.List;
import java.util.random.RandomGenerator;
import org.cepstra.kernels.Batch;

/**
 * What the states of an HMM emit, prepared on a backend. Immutable.
 *
 * @param <S> the statistics from which one state is re-estimated
 * @param <E> the implementing type
 */
public interface Emissions<S extends Statistics<S>, E extends Emissions<S, E>> extends EmissionScores<S> {
    int states();

    /** The M step, from each state's statistics. */
    E reestimate(List<S> statistics);

    /** An observation from each of these states in turn. */
    Batch sample(int[] states, RandomGenerator random);
}
