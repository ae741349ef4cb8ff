package org.cepstra.recognizer;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.Log;
import org.cepstra.recognizer.recipes.Decoding;
import org.cepstra.recognizer.recipes.ModelData;
import org.cepstra.recognizer.recipes.ModelFile;

/** A trained recogniser's data: its labels, its front end and what was learnt. Immutable, and of no backend. */
public final class Model {
    final ModelData data;

    Model(ModelData data) {
        this.data = data;
    }

    /**
     * Reads a model file.
     *
     * @throws InputException if it is missing, damaged, no model, too large for the heap, or from a later release
     */
    public static Model load(Path file) throws InputException {
        try (InputStream stream = Files.newInputStream(file)) {
            return new Model(ModelFile.read(stream, Files.size(file)));
        } catch (IOException trouble) {
            throw Trouble.about(file, trouble);
        }
    }

    /**
     * Reads a model to the end of a stream, such as a resource's, and leaves that open.
     *
     * @throws InputException if it is damaged, no model, too large for the heap, or from a later release
     */
    public static Model load(InputStream stream) throws IOException {
        return new Model(ModelFile.read(stream, 0));
    }

    /** Writes a model file. If that fails or is interrupted, an earlier file of that name is left as it was. */
    public void save(Path file) throws IOException {
        AtomicFile.write(file, this::save);
    }

    /** Writes the same bytes, and leaves the stream open. */
    public void save(OutputStream stream) throws IOException {
        ModelFile.encode(data).writeTo(stream);
    }

    /** As {@link #withDecoding(DecodingOptions, Consumer)}, with warnings going to the {@link System.Logger}. */
    public Model withDecoding(DecodingOptions options) throws InputException {
        return withDecoding(options, Log::warn);
    }

    /**
     * This model with other words, another language model or another search; nothing is retrained. A word with a phone
     * that the model lacks is left out, with a warning.
     *
     * @throws InputException if a file of the options cannot be read
     * @throws IllegalArgumentException if a value is out of range, or something is set and this is no phone-hmm
     */
    public Model withDecoding(DecodingOptions options, Consumer<String> warnings) throws InputException {
        return options.isEmpty() ? this : new Model(Decoding.apply(data, options, warnings));
    }

    /** The format version that {@link #save(Path)} writes. */
    public int formatVersion() {
        return ModelFile.VERSION;
    }

    public Method method() {
        return Method.named(data.parameters().method());
    }

    /** What its labels are. */
    public Target target() {
        return data.target();
    }

    /** What it can answer; for {@link Method#PHONE_HMM}, the words that it makes its answers of. */
    public List<String> labels() {
        return data.labels();
    }

    public FrontEnd frontEnd() {
        return data.frontEnd();
    }

    /** The values in a frame as the model sees it, after any principal components. */
    public int dimension() {
        return data.calibration().dimension(frontEnd());
    }

    /** The frames of the shortest utterance that it can score. */
    public int leastFrames() {
        return data.parameters().leastFrames();
    }

    /** The method's sizes in words, by heading. For people: the wording may change. */
    public Map<String, String> describe() {
        return data.parameters().describe();
    }

    /** Roughly the floating-point operations that it takes to score a second of audio. */
    public double flopsPerSecond() {
        return (frontEnd().flops() + data.parameters().flops())
                * frontEnd().sampleRate()
                / frontEnd().frameShift();
    }
}
