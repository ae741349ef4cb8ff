package org.cepstra.recognizer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cepstra.features.MfccOptions;
import org.cepstra.gmmhmm.WordModels;
import org.cepstra.io.AtomicFile;
import org.cepstra.io.InputException;

/** A trained recogniser's data: its labels, its front end and an HMM for each label. Immutable, and of no backend. */
public final class Model {
    static final String METHOD = "gmm-hmm";

    private final List<String> labels;
    private final MfccOptions features;
    private final WordModels words;

    Model(List<String> labels, MfccOptions features, WordModels words) {
        this.labels = List.copyOf(labels);
        this.features = features;
        this.words = words;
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

    public String method() {
        return METHOD;
    }

    public List<String> labels() {
        return labels;
    }

    public MfccOptions features() {
        return features;
    }

    /** States of each word, not counting silence. An utterance needs as many frames. */
    public int states() {
        return words.states();
    }

    /** Gaussians in each state of a word. */
    public int mixtures() {
        return words.mixtures();
    }

    /** Gaussians in the silence that all words share. */
    public int silenceMixtures() {
        return words.silence().components();
    }

    /** Roughly the floating-point operations that it takes to score a second of audio. */
    public double flopsPerSecond() {
        double perFrame =
                30.0 * features.fftSize() + 4.0 * features.dimension() * labels.size() * states() * mixtures();
        return perFrame * features.sampleRate() / features.frameShift();
    }

    WordModels words() {
        return words;
    }
}
