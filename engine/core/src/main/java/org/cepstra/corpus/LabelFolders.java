package org.cepstra.corpus;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cepstra.corpus.layout.Folder;
import org.cepstra.corpus.layout.Labeller;
import org.cepstra.corpus.layout.Layout;

/**
 * The layout that has no transcripts: the names of folders and files are the labels. It fits any folder, so it is tried
 * last.
 *
 * @param naming labels a recording by the rules of {@link NameLabels}
 */
record LabelFolders(UnaryOperator<Utterance> naming) implements Layout, Labeller {
    @Override
    public String name() {
        return "labels in the names of folders and files";
    }

    @Override
    public Optional<Labeller> recognise(Folder folder) {
        return Optional.of(this);
    }

    @Override
    public List<Utterance> label(Utterance recording) {
        return List.of(naming.apply(recording));
    }
}
