package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cepstra.corpus.layout.Documents;
import org.cepstra.corpus.layout.Layout;
import org.cepstra.corpus.layout.Names;

/** A Kaldi data directory, given as the folder or as its {@code wav.scp}. {@link KaldiFolder} reads it. */
record KaldiLayout(Documents documents, Consumer<String> warnings) implements Layout {
    private static final List<String> FILES =
            List.of(KaldiFolder.RECORDINGS, "feats.scp", "segments", "text", "utt2spk", "reco2file_and_channel");

    @Override
    public String name() {
        return "a Kaldi data directory";
    }

    @Override
    public Optional<List<Utterance>> list(Path source) throws IOException {
        boolean isFolder = Files.isDirectory(source);
        if (isFolder
                ? !KaldiFolder.isOne(source)
                : !Names.of(source).equalsIgnoreCase(KaldiFolder.RECORDINGS) || !Files.exists(source)) {
            return Optional.empty();
        }
        Path folder = isFolder ? source : Listing.folderOf(source);
        documents.folder(folder).files(FILES::contains).forEach(documents::note);
        return Optional.of(KaldiFolder.read(folder, warning -> warnings.accept(source + ": " + warning)));
    }
}
