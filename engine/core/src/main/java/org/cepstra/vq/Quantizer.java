package org.cepstra.vq;

import java.util.List;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;

/** A way to code one utterance's frames, under squared Euclidean distance. Immutable. */
public interface Quantizer {
    /**
     * What came of coding some frames.
     *
     * @param codes the numbers that would be sent, in order
     * @param frames what those stand for, with a row for each frame that came in
     * @param bits the length of the codes
     * @param terms the squared differences that the search took
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Coding(int[] codes, Batch frames, double bits, long terms) {}

    Coding quantize(Batch frames);

    /** Full search: the yardstick of the others. */
    static Quantizer fullSearch(Codebook codebook, Backend backend) {
        return new ProductCodebook(List.of(codebook), backend);
    }
}
