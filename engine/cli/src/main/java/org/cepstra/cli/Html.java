package org.cepstra.cli;

import java.util.stream.Stream;

/** Builds a page. Whatever comes from the data passes through {@link #text}, so that none of it becomes markup. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    /** Text that is safe between tags and inside a quoted attribute. */
    static String text(Object value) {
        return Text.oneLine(value.toString())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Markup of our own. */
    Html raw(String markup) {
        page.append(markup);
        return this;
    }

    /** An element that holds text. Its tag may have attributes. */
    Html element(String tag, Object content) {
        return raw("<" + tag + ">" + text(content) + "</" + tag.split(" ", 2)[0] + ">");
    }

    /** Opens a table, whose first columns are text and whose others are figures. */
    Html table(int textColumns, String... headings) {
        raw("<div class=\"scroll\"><table class=\"text" + textColumns + "\"><thead><tr>");
        Stream.of(headings).forEach(heading -> element("th scope=\"col\"", heading));
        return raw("</tr></thead><tbody>\n");
    }

    /** Opens a row. */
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
