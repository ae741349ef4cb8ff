package org.cepstra.hmm;

import java.util.List;
import java.util.random.RandomGenerator;
import org.cepstra.kernels.Batch;

/**
 * The output distributions {@code b_j(o)} of an HMM's states, prepared on a backend. Implementations are immutable.
 *
 * @param <S> the statistics from which one state is re-estimated
 * @param <E> the implementing type
 */
public interface Emissions<S extends Statistics<S>, E extends Emissions<S, E>> extends EmissionScores<S> {
    /** Returns the number of states. */
    int states();

    /** Runs the M step: returns new emissions, estimated from one set of statistics for each state. */
    E reestimate(List<S> statistics);

    /** Draws one observation from each of the given states in turn, and returns them as [frame][value]. */
    Batch sample(int[] states, RandomGenerator random);
}
