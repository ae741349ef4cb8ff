package org.cepstra.corpus.layout;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.text.TextFile;

/**
 * LJSpeech, and the many corpora for speech synthesis that copy it. The file {@code metadata.csv} lies beside the
 * folder {@code wavs}. It has no header and no quoting, and its lines are {@code ID|TEXT|NORMALISED TEXT}. The last
 * text is used, because its numbers and abbreviations are spelt out. The one speaker is named after the folder.
 * Corpora with several speakers have {@code ID|TEXT|SPEAKER} or {@code ID|SPEAKER|TEXT} instead.
 */
record LjSpeech(Documents documents) implements Layout {
    /** A line with its number. The third cell is empty if there is none. */
    private record Row(int number, String id, String second, String third) {}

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
        List<Row> rows = new ArrayList<>();
        documents.forEach(list, (line, number) -> {
            List<String> cells =
                    Stream.of(line.split("\\|", -1)).map(TextFile::trim).toList();
            if (cells.stream().allMatch(String::isEmpty)
                    || (rows.isEmpty() && cells.getFirst().equalsIgnoreCase("id"))) {
                return;
            }
            if (cells.size() < 2 || cells.stream().skip(3).anyMatch(cell -> !cell.isEmpty())) {
                throw new InputException("line " + number + " is neither ID|TEXT nor ID|TEXT|NORMALISED TEXT");
            }
            rows.add(new Row(number, cells.getFirst(), cells.get(1), cells.size() > 2 ? cells.get(2) : ""));
        });
        boolean speakerLast = namesSpeakers(rows, Row::third, Row::second);
        // A number in the second cell may be a text that the third spells out.
        boolean speakerFirst = namesSpeakers(rows, Row::second, Row::third)
                && rows.stream().allMatch(row -> Character.isLetter(row.second.codePointAt(0)));
        String corpus = documents.folderOf(list).name();
        Transcripts transcripts = new Transcripts();
        for (Row row : rows) {
            String text = speakerLast || row.third.isEmpty() ? row.second : row.third;
            transcripts.add(row.id, text, speakerLast ? row.third : speakerFirst ? row.second : corpus, row.number);
        }
        return transcripts;
    }

    /**
     * Tells a column of speakers from a second version of the text. Its cells are single words, which mostly are not in
     * the text. They also repeat more than the texts do, unless those have several words.
     */
    private static boolean namesSpeakers(List<Row> rows, Function<Row, String> name, Function<Row, String> text) {
        long inText = rows.stream()
                .filter(row -> Names.folded(text.apply(row)).contains(Names.folded(name.apply(row))))
                .count();
        return 2 * inText < rows.size()
                && rows.stream().allMatch(row -> TextFile.words(name.apply(row)).size() == 1)
                && (rows.stream().anyMatch(row -> text.apply(row).contains(" "))
                        || 2 * rows.stream().map(name).distinct().count()
                                <= rows.stream().map(text).distinct().count());
    }
}
