package org.cepstra.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Locale;
import org.cepstra.io.text.Cells;
import org.jspecify.annotations.Nullable;

/** Formats values for a line of output. The result is the same in every locale. */
public final class Text {
    /** The label that is printed for an answer below the threshold. */
    public static final String NO_MATCH = "no match";

    private Text() {}

    /** Replaces control characters by escapes, because they could break a row or send commands to the terminal. */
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

    /**
     * Rounds a number to the given decimal places. {@link String#format} is avoided, because it takes longer than
     * scoring a word does.
     */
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

    /** Returns a count with its noun, such as "1 word" or "2 words". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /**
     * Returns the text as a quoted CSV or TSV cell that stays on one line, and that no spreadsheet runs as a formula.
     */
    public static String cell(String text, char separator) {
        return Cells.write(oneLine(text), separator);
    }

    /** Returns the text as {@link #cell} does, but without quotes, for a writer that adds them itself. */
    public static String unquotedCell(String text) {
        return Cells.inert(oneLine(text));
    }

    /** Returns the format whose name is the extension of a file, in any letter case, or else the fallback. */
    public static <F extends Enum<F>> F formatOf(@Nullable Object file, F fallback) {
        String name = String.valueOf(file).toUpperCase(Locale.ROOT);
        return EnumSet.allOf(fallback.getDeclaringClass()).stream()
                .filter(format -> name.endsWith("." + format.name()))
                .findFirst()
                .orElse(fallback);
    }
}
