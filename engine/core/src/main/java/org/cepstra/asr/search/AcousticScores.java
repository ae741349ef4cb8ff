package org.cepstra.asr.search;

import org.cepstra.kernels.Batch;

/**
 * The log-likelihoods ln b_j(o_t) of one utterance, for every frame t and every state j of the acoustic model's pool. A
 * search asks for them a few frames at a time, and does not know how they are computed.
 */
public interface AcousticScores {
    /** Counts the frames of the utterance. */
    int frames();

    /**
     * Returns the row-major scores [frame][state] of one or more frames, from the given one on. The next call may
     * overwrite them.
     */
    Batch from(int frame);
}
