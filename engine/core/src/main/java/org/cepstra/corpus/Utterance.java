package org.cepstra.corpus;

import java.nio.file.Path;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * One recording of a corpus. The file need not exist: that is found out, and reported, when it is read.
 *
 * @param name the path as the user wrote it, for results and messages
 * @param offset where its matrix begins if the file is a Kaldi archive; otherwise 0
 */
public record Utterance(
        String name,
        Path file,
        long offset,
        @Nullable String label,
        @Nullable String speaker) {
    /** Composes accents one way, because macOS spells them differently in file names than keyboards do. */
    public Utterance {
        label = label == null ? null : Normalizer.normalize(label, Normalizer.Form.NFC);
        speaker = speaker == null ? null : Normalizer.normalize(speaker, Normalizer.Form.NFC);
    }

    /** A whole file. */
    public Utterance(String name, Path file, @Nullable String label, @Nullable String speaker) {
        this(name, file, 0, label, speaker);
    }
}
