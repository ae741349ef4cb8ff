package org.cepstra.io.text;

/** Keeps the cells of a table text: none may break its row, or be run by a spreadsheet as a formula. */
public final class Cells {
    private static final String FORMULA_SIGNS = "=+-@";

    private Cells() {}

    /** A cell with no line end, for between those separators. What a spreadsheet would run gets an apostrophe first. */
    public static String write(String text, char separator) {
        String inert = inert(text);
        // Some locales' spreadsheets split any CSV file at semicolons.
        boolean quoted = inert.indexOf(separator) >= 0
                || inert.startsWith("\"")
                || (separator == ',' && (inert.contains("\"") || inert.contains(";")));
        return quoted ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** The same, with no regard for quotation marks, which the table's writer adds. */
    public static String inert(String text) {
        return isFormula(text) ? "'" + text : text;
    }

    /** Takes that apostrophe off again. */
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
