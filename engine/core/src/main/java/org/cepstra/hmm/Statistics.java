package org.cepstra.hmm;

/**
 * Sums over frames. They add up, so the data may be cut into pieces and spread over threads or machines.
 *
 * @param <S> the implementing type
 */
public interface Statistics<S> {
    /** Adds another's sums to these. */
    void add(S other);
}
