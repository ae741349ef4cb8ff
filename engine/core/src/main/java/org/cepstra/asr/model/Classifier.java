package org.cepstra.asr.model;

import java.util.List;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.SequenceKernel;

/** The parameters of a method that scores an utterance under each of a list of labels. */
public interface Classifier extends Parameters {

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
