package org.cepstra.corpus;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.cepstra.io.InputException;
import org.cepstra.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads a table of paths, labels and speakers. Its header shows where it starts and what separates its cells. */
final class Manifest {
    private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
    private static final int MOST_TITLE_LINES = 20;

    private static final String END = "end";

    private final Path file;
    private final ManifestHeader header;
    private final char separator;

    /** Counted from 1. */
    private final int headerLine;

    private Manifest(Path file, ManifestHeader header, char separator, int headerLine) {
        this.file = file;
        this.header = header;
        this.separator = separator;
        this.headerLine = headerLine;
    }

    static List<Utterance> read(Path file, Consumer<String> warnings) throws IOException {
        String text = TextFile.read(file, warnings);
        List<Utterance> utterances = findHeader(file, text).rows(text);
        if (utterances.isEmpty()) {
            throw new InputException("no recordings are listed under the header");
        }
        return utterances;
    }

    /** The first of the lines that name the most columns, since a title may hold the word "file" too. */
    private static Manifest findHeader(Path file, String text) throws InputException {
        List<String> lines = text.lines().limit(MOST_TITLE_LINES).toList();
        Manifest best = null;
        for (int line = 0; line < lines.size(); line++) {
            for (char separator : SEPARATORS) {
                ManifestHeader header = ManifestHeader.of(cellsIfAny(lines.get(line), separator))
                        .orElse(null);
                if (header != null && (best == null || header.knownColumns() > best.header.knownColumns())) {
                    best = new Manifest(file, header, separator, line + 1);
                }
            }
            if (best != null && best.header.knownColumns() > 1) {
                break;
            }
        }
        if (best == null) {
            throw new InputException("no header; begin with a line that names the columns path,"
                    + " label and speaker, between tabs or commas");
        }
        return best;
    }

    private static List<String> cellsIfAny(String line, char separator) {
        try {
            return parse(line, separator).stream()
                    .flatMap(record -> record.getFields().stream())
                    .toList();
        } catch (InputException wrongSeparator) {
            return List.of();
        }
    }

    private static List<CsvRecord> parse(String text, char separator) throws InputException {
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(separator == '\t') // the library allows only one of these two
                .trimWhitespacesAroundQuotes(separator != '\t')
                .ofCsvRecord(text)) {
            return reader.stream().toList();
        } catch (IOException | UncheckedIOException | CsvParseException broken) {
            throw new InputException("not a table: " + broken.getMessage() + "; check its quotation marks");
        }
    }

    private List<Utterance> rows(String text) throws InputException {
        int start = 0;
        for (int line = 1; line < headerLine; line++) {
            start = text.indexOf('\n', start) + 1;
        }
        // The parser lets an open quotation mark swallow the rest of the file, so a last line is added to show it.
        List<CsvRecord> records = new ArrayList<>(parse(text.substring(start) + "\n" + END, separator));
        CsvRecord last = records.removeLast();
        if (!last.getFields().equals(List.of(END))) {
            throw new InputException("line " + (headerLine - 1 + last.getStartingLineNumber())
                    + " opens a quotation mark that is never closed");
        }
        List<String> headerCells = cells(records.getFirst());
        List<Utterance> utterances = new ArrayList<>();
        for (CsvRecord record : records) {
            List<String> cells = cells(record);
            // Joined manifests repeat their header.
            if (!cells.equals(headerCells) && !cells.stream().allMatch(String::isEmpty)) {
                utterances.add(row(cells, headerLine - 1 + record.getStartingLineNumber()));
            }
        }
        return utterances;
    }

    private static List<String> cells(CsvRecord record) {
        return record.getFields().stream().map(Manifest::trim).toList();
    }

    /** Spreadsheets and web pages leave no-break and zero-width spaces, which {@link String#strip} keeps. */
    private static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
    }

    private Utterance row(List<String> cells, long line) throws InputException {
        for (int column = header.width(); column < cells.size(); column++) {
            if (!cells.get(column).isEmpty()) {
                throw new InputException("line " + line
                        + " has more cells than the header; put a cell that holds the separator in quotes");
            }
        }
        String name = cell(cells, header.path(), line);
        if (name == null) {
            throw new InputException("line " + line + " has no path; add it or remove the line");
        }
        try {
            Matcher place = KaldiIndex.FILE_AND_OFFSET.matcher(name);
            boolean inArchive = place.matches();
            return new Utterance(
                    name,
                    locate(inArchive ? place.group(1) : name),
                    inArchive ? Long.parseLong(place.group(2)) : 0,
                    cell(cells, header.label(), line),
                    cell(cells, header.speaker(), line));
        } catch (InvalidPathException invalid) {
            throw new InputException("line " + line + ": " + name + " is not a path here: " + invalid.getReason());
        }
    }

    /** The path as written or, if there is no such file, as another system would spell it. */
    private Path locate(String name) {
        Path written = file.resolveSibling(name);
        String forward = name.replace('\\', '/');
        for (String spelling : List.of(
                forward,
                Normalizer.normalize(forward, Normalizer.Form.NFC),
                Normalizer.normalize(forward, Normalizer.Form.NFD))) {
            if (!spelling.equals(name) && !Files.exists(written) && Files.exists(file.resolveSibling(spelling))) {
                return file.resolveSibling(spelling);
            }
        }
        return written;
    }

    private static @Nullable String cell(List<String> cells, int column, long line) throws InputException {
        if (column < 0 || column >= cells.size() || cells.get(column).isEmpty()) {
            return null;
        }
        if (cells.get(column).contains("\n")) {
            throw new InputException(
                    "line " + line + " has a cell that runs on to the next line; close its quotation mark");
        }
        return cells.get(column);
    }
}
