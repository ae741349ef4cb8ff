package org.cepstra.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;
import org.jspecify.annotations.Nullable;

/** A model as it is broadcast. An executor keeps one copy of a broadcast, and so prepares the model once. */
final class SharedModel implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] file;
    private final SparkOptions options;
    private transient @Nullable Recognizer recognizer;

    SharedModel(Model model, SparkOptions options) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            model.save(bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        file = bytes.toByteArray();
        this.options = options;
    }

    static Model load(byte[] file) {
        try {
            return Model.load(new ByteArrayInputStream(file));
        } catch (IOException tooLarge) {
            throw new UncheckedIOException(tooLarge);
        }
    }

    synchronized Recognizer recognizer() {
        if (recognizer == null) {
            recognizer = new Recognizer(load(file), options.backend());
        }
        return recognizer;
    }
}
