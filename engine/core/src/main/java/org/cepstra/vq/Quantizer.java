package org.cepstra.vq;

import java.util.List;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;

/**
 * A vector quantiser, which codes the frames of an utterance under squared Euclidean distance. Implementations are
 * immutable.
 */
public interface Quantizer {
    /**
     * The result of coding some frames, and its cost.
     *
     * @param codes the indices that would be transmitted, in order
     * @param frames the reconstruction from those codes, with one row for each frame of the input
     * @param bits the total number of bits in the codes
     * @param terms the number of squared differences that the search computed, as a measure of its work
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Coding(int[] codes, Batch frames, double bits, long terms) {}

    /** Codes one utterance, given as [frame][value]. */
    Coding quantize(Batch frames);

    /**
     * Returns the plain quantiser, which compares each frame with every codeword. It is the baseline for the others.
     */
    static Quantizer fullSearch(Codebook codebook, Backend backend) {
        return new ProductCodebook(List.of(codebook), backend);
    }
}
