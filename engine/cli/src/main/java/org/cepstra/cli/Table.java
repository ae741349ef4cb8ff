package org.cepstra.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A table of text in aligned columns. The first column is aligned to the left, and the others to the right. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    Table(Object... headings) {
        add(headings);
    }

    void add(Object... cells) {
        rows.add(Stream.of(cells).map(cell -> Text.oneLine(cell.toString())).toList());
    }

    void print(PrintWriter out) {
        int[] widths = new int[rows.getFirst().size()];
        rows.forEach(row ->
                Arrays.setAll(widths, c -> Math.max(widths[c], row.get(c).length())));
        for (List<String> row : rows) {
            for (int c = 0; c < widths.length; c++) {
                String space = " ".repeat(widths[c] - row.get(c).length());
                out.print(c == 0 ? row.get(c) + space : "  " + space + row.get(c));
            }
            out.println();
        }
    }
}
