package org.cepstra.method;

import java.util.List;
import java.util.Map;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.safetensors.Tensor;

/** One method's trained parameters for a list of labels. Immutable, and of no backend. */
public interface Classifier {
    String method();

    /** The frames of the shortest utterance that it can score. */
    int leastFrames();

    /** Roughly, to score a frame under all labels. */
    double flops();

    /** Its tensors in a model file. */
    Map<String, Tensor> tensors();

    /** Its sizes in words, by heading. */
    Map<String, String> describe();

    /**
     * A score on the scale of a log probability, from which confidences are made. Each method's factor is rounded from
     * the one that best predicted its errors on spoken digits held out of training.
     */
    double evidence(double score);

    /** Distances count by their ratios. */
    static double evidenceOfDistance(double distance, double factor) {
        return -factor * Math.log(Math.max(distance, Double.MIN_NORMAL));
    }

    /** Prepares it for features or, behind a front end's kernel, for that kernel's input. */
    Scorer prepare(Backend backend, List<SequenceKernel> before);

    /** The best state at each frame of one utterance under a label's model; empty if the method has no states. */
    default int[] path(int label, Batch features, Backend backend) {
        return new int[0];
    }
}
