package org.cepstra.corpus.layout;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;

/**
 * One way to arrange recordings and their labels on disk. A layout is asked about one folder of recordings at a time,
 * so a part of a corpus is read in the same way as the whole. An instance serves one listing, and may remember the
 * files that it has read.
 */
public interface Layout {
    /** Returns the name by which the user is told of this layout. */
    String name();

    /** Returns the labeller for the recordings directly in this folder, or nothing if it has another layout. */
    default Optional<Labeller> recognise(Folder folder) throws InputException {
        return Optional.empty();
    }

    /** Returns the utterances that a source lists, if it is one of this layout's own lists. */
    default Optional<List<Utterance>> list(Path source) throws IOException {
        return Optional.empty();
    }
}
