package org.cepstra.hmm;

import java.io.Serializable;

/**
 * Sums over frames. They add up, so the data may be cut into pieces and spread over threads or machines. They are
 * serializable for that alone: the form may change between releases.
 *
 * @param <S> the implementing type
 */
public interface Statistics<S> extends Serializable {
    /** Adds another's sums to these. */
    void add(S other);
}
