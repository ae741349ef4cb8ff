package org.cepstra.corpus;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.io.InputException;
import org.cepstra.io.text.Cells;
import org.cepstra.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads a table of paths, labels and speakers. The header determines the table's first line and its separator. */
final class Manifest {
    private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
    private static final List<String> END = List.of("\0");

    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]++|\"\")*+\"\\h*");

    private final ManifestHeader header;
    private final char separator;

    /** The header's line number, counted from 1. */
    private final int headerLine;

    private Manifest(ManifestHeader header, char separator, int headerLine) {
        this.header = header;
        this.separator = separator;
        this.headerLine = headerLine;
    }

    /**
     * Finds the header among the first lines. A title above the table may contain a word such as "file", so a line that
     * names only the path column is chosen only if no later line names more columns.
     */
    static Optional<Manifest> findHeader(List<String> lines) throws InputException {
        Manifest best = null;
        for (int line = 0; line < lines.size() && (best == null || best.header.knownColumns() == 1); line++) {
            for (char separator : SEPARATORS) {
                ManifestHeader header = ManifestHeader.of(cellsIfAny(lines.get(line), separator))
                        .orElse(null);
                if (header != null && (best == null || header.knownColumns() > best.header.knownColumns())) {
                    best = new Manifest(header, separator, line + 1);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static List<String> cellsIfAny(String line, char separator) {
        try (CsvReader<CsvRecord> reader = parser(separator).ofCsvRecord(line)) {
            return reader.stream()
                    .flatMap(record -> record.getFields().stream())
                    .toList();
        } catch (IOException | UncheckedIOException | CsvParseException wrongSeparator) {
            return List.of();
        }
    }

    private static CsvReader.CsvReaderBuilder parser(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .maxBufferSize(2 * TextFile.LONGEST_LINE)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(separator == '\t') // FastCSV allows only one of these two
                .trimWhitespacesAroundQuotes(separator != '\t');
    }

    /** Reads the table's rows: first from the lines in {@code taken}, and then from the rest of the file. */
    List<Utterance> read(List<String> taken, TextFile rest, ManifestRows rows) throws IOException {
        long line = headerLine;
        try (CsvReader<CsvRecord> reader = parser(separator)
                .ofCsvRecord(
                        new Rejoined(taken.subList(headerLine - 1, taken.size()).iterator(), rest))) {
            List<String> headerCells = null;
            for (CsvRecord record : reader) {
                line = headerLine - 1 + record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFields());
                cells.replaceAll(TextFile::trim);
                if (cells.equals(END)) {
                    break;
                }
                if (cells.getLast().endsWith(END.getFirst())) {
                    throw new InputException("line " + line + " opens a quotation mark that is never closed");
                }
                headerCells = headerCells == null ? cells : headerCells;
                // A file made by concatenating manifests repeats the header.
                if (!cells.equals(headerCells) && !cells.stream().allMatch(String::isEmpty)) {
                    row(cells, line, rows);
                }
            }
        } catch (UncheckedIOException unread) {
            throw Objects.requireNonNull(unread.getCause());
        } catch (CsvParseException broken) {
            throw new InputException("the row after line " + line + " cannot be read; check its quotation marks");
        }
        List<Utterance> utterances = rows.finish();
        if (utterances.isEmpty()) {
            throw new InputException("no recordings are listed under the header");
        }
        return utterances;
    }

    private void row(List<String> cells, long line, ManifestRows rows) throws InputException {
        for (int column = header.width(); column < cells.size(); column++) {
            if (!cells.get(column).isEmpty()) {
                throw new InputException("line " + line
                        + " has more cells than the header; put a cell that holds the separator in quotes");
            }
        }
        for (String cell : cells) {
            // A quoted cell may span lines. But if one of those lines has as many separators as a row, the cause is
            // almost certainly an unclosed quotation mark.
            if (cell.indexOf('\n') >= 0
                    && cell.lines().skip(1).anyMatch(text -> separators(text) >= Math.max(1, header.width() - 1))) {
                throw new InputException(
                        "line " + line + " has a cell that runs on over other rows; close its quotation mark");
            }
        }
        for (int column : List.of(header.path(), header.label(), header.speaker())) {
            if (column >= 0 && column < cells.size() && cells.get(column).contains("\n")) {
                throw new InputException(
                        "line " + line + " has a cell that runs on to the next line; close its quotation mark");
            }
        }
        String name = cell(cells, header.path());
        if (name == null || name.isEmpty()) {
            throw new InputException("line " + line + " has no path; add it or remove the line");
        }
        rows.add(name, header, column -> cell(cells, column), line);
    }

    private long separators(String line) {
        return line.chars().filter(c -> c == separator).count();
    }

    /**
     * Escapes quotation marks that are part of the text. Many programs write tab-separated files without any quoting,
     * so a transcript may simply begin with a quotation mark. If this line and the next are both complete rows, a cell
     * counts as quoted only if it is quoted from end to end.
     */
    private String withLiteralQuotes(String line, @Nullable String next) {
        if (separator != '\t'
                || line.indexOf('"') < 0
                || separators(line) != header.width() - 1
                || !(next == null || next.isEmpty() || separators(next) >= header.width() - 1)) {
            return line;
        }
        return Stream.of(line.split("\t", -1))
                .map(cell -> !cell.startsWith("\"") || QUOTED.matcher(cell).matches() ? cell : Cells.write(cell, '\t'))
                .collect(Collectors.joining("\t"));
    }

    private static @Nullable String cell(List<String> cells, int column) {
        return column < 0 || column >= cells.size() ? null : Cells.read(cells.get(column));
    }

    /**
     * Joins the lines into one stream for the CSV parser. The parser silently reads to the end of the input after an
     * unclosed quotation mark. To detect that, this reader appends the sentinel line {@link #END}.
     */
    private final class Rejoined extends Reader {
        private final Iterator<String> taken;
        private final TextFile rest;
        private String line = "";
        private @Nullable String ahead;
        private int at;
        private boolean ended;

        Rejoined(Iterator<String> taken, TextFile rest) {
            this.taken = taken;
            this.rest = rest;
            ahead = taken.next();
        }

        @Override
        public int read(char[] out, int from, int most) throws IOException {
            if (at == line.length()) {
                if (ended) {
                    return -1;
                }
                String next = ahead;
                ahead = taken.hasNext() ? taken.next() : rest.next();
                ended = next == null;
                line = next == null ? END.getFirst() : withLiteralQuotes(next, ahead) + "\n";
                at = 0;
            }
            int count = Math.min(most, line.length() - at);
            line.getChars(at, at + count, out, from);
            at += count;
            return count;
        }

        @Override
        public void close() {}
    }
}
