package org.cepstra.recognizer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cepstra.features.Calibration;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.AtomicFile;
import org.cepstra.io.InputException;
import org.cepstra.method.Classifier;

/** A trained recogniser's data: its labels, its front end and what was learnt. Immutable, and of no backend. */
public final class Model {
    private final List<String> labels;
    private final Target target;
    private final FrontEnd frontEnd;
    private final Calibration calibration;
    private final Classifier classifier;

    Model(List<String> labels, Target target, FrontEnd frontEnd, Calibration calibration, Classifier classifier) {
        this.target = target;
        this.labels = List.copyOf(labels);
        this.frontEnd = frontEnd;
        this.calibration = calibration;
        this.classifier = classifier;
    }

    /**
     * Reads a model file.
     *
     * @throws InputException if it is missing, damaged, no model, or from a later release
     */
    public static Model load(Path file) throws InputException {
        return ModelFile.read(file);
    }

    /** Writes a model file. If that fails or is interrupted, an earlier file of that name is left as it was. */
    public void save(Path file) throws IOException {
        AtomicFile.write(file, ModelFile.encode(this)::writeTo);
    }

    /** The format version that {@link #save} writes. */
    public int formatVersion() {
        return ModelFile.VERSION;
    }

    public Method method() {
        return Method.named(classifier.method());
    }

    /** What its labels are. */
    public Target target() {
        return target;
    }

    public List<String> labels() {
        return labels;
    }

    public FrontEnd frontEnd() {
        return frontEnd;
    }

    public Calibration calibration() {
        return calibration;
    }

    /** The frames of the shortest utterance that it can score. */
    public int leastFrames() {
        return classifier.leastFrames();
    }

    /** The method's sizes in words, by heading. For people: the wording may change. */
    public Map<String, String> describe() {
        return classifier.describe();
    }

    /** Roughly the floating-point operations that it takes to score a second of audio. */
    public double flopsPerSecond() {
        return (frontEnd.flops() + classifier.flops()) * frontEnd.sampleRate() / frontEnd.frameShift();
    }

    Classifier classifier() {
        return classifier;
    }
}
