package org.cepstra.corpus.layout;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.text.TextFile;

/**
 * LibriSpeech and LibriTTS. The folder of each chapter has a file {@code SPEAKER-CHAPTER.trans.txt} with lines {@code
 * ID WORDS}. In LibriTTS, it is {@code SPEAKER_CHAPTER.trans.tsv}, whose cells are the ID, the original text and the
 * normalised text. The ID begins with the speaker.
 */
record LibriSpeech(Documents documents) implements Layout {
    @Override
    public String name() {
        return "LibriSpeech";
    }

    @Override
    public Optional<Labeller> recognise(Folder folder) throws InputException {
        List<Path> lists = folder.files(LibriSpeech::isList);
        return lists.isEmpty()
                ? Optional.empty()
                : Optional.of(read(lists).checked(folder, lists.getFirst(), documents));
    }

    @Override
    public Optional<List<Utterance>> list(Path source) throws IOException {
        // A manifest may have such a name too, but then its first line is a header.
        return isList(Names.folded(Names.of(source)))
                        && documents
                                .peekManifest(source)
                                .filter(LibriSpeech::namesFiles)
                                .isEmpty()
                ? Optional.of(read(List.of(source)).utterances(documents.folderOf(source)))
                : Optional.empty();
    }

    private static boolean namesFiles(List<Utterance> rows) {
        return Names.isRecording(Names.of(rows.getFirst().file()));
    }

    private static boolean isList(String name) {
        return name.endsWith(".trans.txt") || name.endsWith(".trans.tsv") || name.endsWith(".trans.txt.gz");
    }

    private Transcripts read(List<Path> lists) throws InputException {
        Transcripts transcripts = new Transcripts();
        for (Path list : lists) {
            boolean tabs = Names.extension(Names.of(list)).equals("tsv");
            documents.forEach(list, (line, number) -> {
                List<String> cells = TextFile.words(line, 2);
                String text = cells.size() > 1 ? cells.get(1) : "";
                String[] texts = tabs ? text.split("\t", -1) : new String[] {text};
                transcripts.add(
                        cells.getFirst(),
                        TextFile.trim(texts[Math.min(1, texts.length - 1)]),
                        cells.getFirst().split("[-_]", 2)[0].intern(),
                        number);
            });
        }
        return transcripts;
    }
}
