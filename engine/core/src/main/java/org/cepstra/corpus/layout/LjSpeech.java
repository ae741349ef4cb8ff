package org.cepstra.corpus.layout;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.text.TextFile;

/**
 * LJSpeech, and the many corpora for speech synthesis that copy it. The file {@code metadata.csv} lies beside the
 * folder {@code wavs}. It has no header and no quoting, and its lines are {@code ID|TEXT|NORMALISED TEXT}. The last
 * text is used, because its numbers and abbreviations are spelt out. The one speaker is named after the folder.
 */
record LjSpeech(Documents documents) implements Layout {
    @Override
    public String name() {
        return "LJSpeech";
    }

    @Override
    public Optional<Labeller> recognise(Folder folder) throws InputException {
        for (Folder home : Names.isArranging(folder.name()) ? List.of(folder, folder.parent()) : List.of(folder)) {
            Optional<Path> list = home.find("metadata.csv").filter(LjSpeech::hasBars);
            if (list.isPresent()) {
                Transcripts transcripts = read(list.get());
                if (transcripts.describes(folder)) {
                    return Optional.of(transcripts.checked(folder, list.get(), documents));
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public Optional<List<Utterance>> list(Path source) throws IOException {
        if (!Names.extension(Names.of(source)).matches("csv|txt") || !hasBars(source)) {
            return Optional.empty();
        }
        Folder home = documents.folderOf(source);
        List<String> ids = Documents.peek(source).stream()
                .map(line -> TextFile.trim(line.split("\\|", -1)[0]))
                .toList();
        Optional<Folder> audio = Stream.of(home.subfolder("wavs"), home.subfolder("wav"), Optional.of(home))
                .flatMap(Optional::stream)
                .filter(folder ->
                        ids.stream().anyMatch(id -> folder.recording(id).isPresent()))
                .findFirst();
        return audio.isEmpty() || documents.peekManifest(source).isPresent()
                ? Optional.empty()
                : Optional.of(read(source).utterances(audio.get()));
    }

    private static boolean hasBars(Path file) {
        List<String> lines = Documents.peek(file);
        return 2 * lines.stream().filter(line -> line.contains("|")).count() > lines.size();
    }

    private Transcripts read(Path list) throws InputException {
        Transcripts transcripts = new Transcripts();
        String speaker = documents.folderOf(list).name();
        documents.forEach(list, (line, number) -> {
            List<String> cells =
                    Stream.of(line.split("\\|", -1)).map(TextFile::trim).toList();
            if (cells.stream().allMatch(String::isEmpty)) {
                return;
            }
            if (cells.size() < 2 || cells.stream().skip(3).anyMatch(cell -> !cell.isEmpty())) {
                throw new InputException("line " + number + " is neither ID|TEXT nor ID|TEXT|NORMALISED TEXT");
            }
            String text = cells.size() > 2 && !cells.get(2).isEmpty() ? cells.get(2) : cells.get(1);
            transcripts.add(cells.getFirst(), text, speaker, number);
        });
        return transcripts;
    }
}
