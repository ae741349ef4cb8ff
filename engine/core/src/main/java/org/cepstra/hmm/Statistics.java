package org.cepstra.hmm;

import java.io.Serializable;

/**
 * Sufficient statistics: sums over frames, from which parameters are estimated.
 *
 * <p>The statistics of two sets of frames can be added, so training data can be divided among threads or machines. They
 * are serializable only so that they can travel between machines. Do not store them, because the serialized form may
 * change between releases.
 *
 * @param <S> the implementing type
 */
public interface Statistics<S> extends Serializable {
    /** Adds the other statistics, which must have the same shape, to these. */
    void add(S other);
}
