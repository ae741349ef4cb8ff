package org.cepstra.cli;

import java.util.stream.Stream;

/** Builds an HTML page. All text from the data passes through {@link #text}, so that none of it can become markup. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    /** Escapes a value, so that it is safe between tags and inside a quoted attribute. */
    static String text(Object value) {
        return Text.oneLine(value.toString())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Appends markup without escaping it. The markup must not come from the data. */
    Html raw(String markup) {
        page.append(markup);
        return this;
    }

    /** Appends an element that holds text. The tag may include attributes. */
    Html element(String tag, Object content) {
        return raw("<" + tag + ">" + text(content) + "</" + tag.split(" ", 2)[0] + ">");
    }

    /** Opens a table. The first {@code textColumns} columns hold text, and the others hold numbers. */
    Html table(int textColumns, String... headings) {
        raw("<div class=\"scroll\"><table class=\"text" + textColumns + "\"><thead><tr>");
        Stream.of(headings).forEach(heading -> element("th scope=\"col\"", heading));
        return raw("</tr></thead><tbody>\n");
    }

    /** Appends a paragraph of explanation in a muted colour. */
    Html note(String text) {
        return element("p class=\"note\"", text);
    }

    /** Opens a row and appends its first cells. */
    Html row(Object... cells) {
        raw("<tr>");
        Stream.of(cells).forEach(cell -> element("td", cell));
        return this;
    }

    Html endRow() {
        return raw("</tr>\n");
    }

    Html endTable() {
        return raw("</tbody></table></div>\n");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
