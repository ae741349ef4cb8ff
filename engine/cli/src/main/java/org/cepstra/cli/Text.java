package org.cepstra.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HexFormat;
import org.cepstra.io.text.Cells;

/** Makes values fit for a line of output, the same in every locale. */
public final class Text {
    private Text() {}

    /** Spells out control characters, which would break a row or command the terminal. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\t' -> line.append("\\t");
                case '\n' -> line.append("\\n");
                case '\r' -> line.append("\\r");
                default -> {
                    if (Character.isISOControl(c)) {
                        line.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
                    } else {
                        line.append(c);
                    }
                }
            }
        }
        return line.toString();
    }

    /** Not by {@link String#format}, which takes longer than scoring a word does. */
    public static String decimal(double value, int places) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(places, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : Double.toString(value);
    }

    static String percent(double fraction) {
        return decimal(100 * fraction, 2) + "%";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A cell of a table that keeps to its row, and that no spreadsheet runs. */
    public static String cell(String text, char separator) {
        return Cells.write(oneLine(text), separator);
    }

    /** Returns such a cell without quoting, for a table whose writer does that itself. */
    public static String unquotedCell(String text) {
        return Cells.inert(oneLine(text));
    }
}
