package org.cepstra.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Rows of text in aligned columns: the first to the left, the others to the right. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    void add(Object... cells) {
        rows.add(Stream.of(cells).map(cell -> Text.oneLine(cell.toString())).toList());
    }

    void print(PrintWriter out) {
        int[] widths = new int[rows.getFirst().size()];
        Arrays.setAll(
                widths,
                c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
        for (List<String> row : rows) {
            for (int c = 0; c < widths.length; c++) {
                String space = " ".repeat(widths[c] - row.get(c).length());
                out.print(c == 0 ? row.get(c) + space : "  " + space + row.get(c));
            }
            out.println();
        }
    }
}
