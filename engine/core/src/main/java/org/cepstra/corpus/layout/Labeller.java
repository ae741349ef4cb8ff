package org.cepstra.corpus.layout;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cepstra.corpus.Utterance;

/** Gives labels and speakers to the recordings in one folder. */
public interface Labeller {
    /**
     * Returns the utterances in a recording. That is usually the recording itself, with its label if it has one. A
     * recording that is cut into segments gives several.
     */
    List<Utterance> label(Utterance recording) throws IOException;

    /** Returns the part to which the corpus's own lists assign a recording. */
    default Part partOf(Utterance recording) {
        return Part.UNDIVIDED;
    }

    /** Returns the file of which a recording is only a copy. The copy is left out if that file is listed too. */
    default Optional<Path> originalOf(Utterance recording) {
        return Optional.empty();
    }
}
