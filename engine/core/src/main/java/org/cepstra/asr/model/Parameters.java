package org.cepstra.asr.model;

import java.util.Map;
import org.cepstra.io.safetensors.Tensor;

/** What one method has learnt. Immutable, and of no backend. */
public interface Parameters {
    String method();

    /** The frames of the shortest utterance that it can score. */
    int leastFrames();

    /** Roughly, to score a frame. */
    double flops();

    /** Its tensors in a model file. */
    Map<String, Tensor> tensors();

    /** Its own entries among a model file's metadata. */
    default Map<String, String> metadata() {
        return Map.of();
    }

    /** Its sizes in words, by heading. */
    Map<String, String> describe();
}
