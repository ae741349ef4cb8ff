package org.cepstra.featurefile;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.cepstra.io.InputException;
import org.cepstra.io.text.TextFile;
import org.cepstra.kernels.Batch;

/**
 * Features as text, with one line for each frame and no header. Values are written with commas between them. They may
 * be read with commas, semicolons, tabs or spaces.
 */
final class CsvMatrix {

    private CsvMatrix() {}

    static void write(FeatureMatrix matrix, OutputStream out) throws IOException {
        for (Batch piece : matrix.pieces()) {
            for (int t = 0; t < piece.rows(); t++) {
                StringJoiner line = new StringJoiner(",", "", "\n");
                for (float value : piece.row(t)) {
                    line.add(Float.toString(value));
                }
                out.write(line.toString().getBytes(StandardCharsets.US_ASCII));
            }
        }
    }

    static boolean isNumeric(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream stream = Files.newInputStream(file)) {
            // Removing zero bytes and any byte-order mark makes digits look the same in UTF-8 and UTF-16.
            String start = new String(stream.readNBytes(256), StandardCharsets.ISO_8859_1)
                    .replaceAll("[\\x00\\x80-\\xFF]", "");
            // A manifest is mostly letters. A table with a stray word still counts, so that reading it reports the
            // word.
            long digits = start.chars().filter(Character::isDigit).count();
            long letters = start.chars()
                    .filter(c -> Character.isLetter(c) && c != 'e' && c != 'E')
                    .count();
            return digits > 0 && digits >= 4 * letters && !start.matches("(?is).*(path|file|audio|wav).*");
        } catch (IOException reportedWhenRead) {
            return false;
        }
    }

    static Batch read(Path file) throws IOException {
        Values.checkFitsHeap(Files.size(file));
        List<String> lines = TextFile.read(file, _ -> {});
        // If semicolons or tabs separate the values, a comma is a decimal point.
        if (lines.stream().anyMatch(line -> line.contains(";") || line.contains("\t"))) {
            lines.replaceAll(line -> line.replace(',', '.'));
        }
        List<float[]> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace("\"", "").replaceAll("^\\h+|[\\h,;]+$", "");
            if (!line.isEmpty()) {
                rows.add(row(line, i + 1));
                if (rows.getLast().length != rows.getFirst().length) {
                    throw new InputException("line " + (i + 1) + " has " + rows.getLast().length
                            + " values, but the first line has " + rows.getFirst().length);
                }
            }
        }
        Batch matrix = Values.allocate(rows.size(), rows.isEmpty() ? 0 : rows.getFirst().length, 1, Long.MAX_VALUE);
        for (int t = 0; t < rows.size(); t++) {
            System.arraycopy(rows.get(t), 0, matrix.data(), matrix.offset(t), matrix.columns());
        }
        return matrix;
    }

    private static float[] row(String line, int number) throws InputException {
        String[] cells = line.split(" *[,;\\t]\\h*|\\h+", -1);
        float[] row = new float[cells.length];
        for (int c = 0; c < row.length; c++) {
            if (!TextFile.DECIMAL.matcher(cells[c]).matches()) {
                throw new InputException("line " + number + " holds \"" + cells[c]
                        + "\" where a number is needed; features have no header");
            }
            row[c] = Float.parseFloat(cells[c]);
        }
        return row;
    }
}
