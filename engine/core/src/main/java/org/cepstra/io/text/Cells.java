package org.cepstra.io.text;

/** Escapes the cells of CSV and TSV tables, so that no cell breaks its row or runs as a spreadsheet formula. */
public final class Cells {
    private static final String FORMULA_SIGNS = "=+-@";

    private Cells() {}

    /**
     * Escapes one cell: applies {@link #inert}, and then quotes the text if the separator requires it. The text must
     * not contain a line break.
     */
    public static String write(String text, char separator) {
        String inert = inert(text);
        // Some locales' spreadsheets split any CSV file at semicolons.
        boolean quoted = inert.indexOf(separator) >= 0
                || inert.startsWith("\"")
                || (separator == ',' && (inert.contains("\"") || inert.contains(";")));
        return quoted ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. It adds no quotation marks. */
    public static String inert(String text) {
        return isFormula(text) ? "'" + text : text;
    }

    /** Removes the apostrophe that {@link #inert} puts before a formula. */
    public static String read(String cell) {
        return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean isFormula(String text) {
        String start = text.stripLeading();
        return start.length() > 1
                && FORMULA_SIGNS.indexOf(start.charAt(0)) >= 0
                && !TextFile.DECIMAL.matcher(start).matches();
    }
}
