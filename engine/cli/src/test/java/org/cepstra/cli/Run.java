package org.cepstra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one command printed and returned. The lines that name the layout are in {@code notice}, not in {@code err}. */
record Run(int status, String out, String err, String notice) {
    private static final Pattern NOTICE = Pattern.compile("(?m)^cepstra: (?!warning).*: read as .*\\R");

    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                Stream.of(arguments).map(Object::toString).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return printed(status, out.toString(), err.toString());
    }

    static Run printed(int status, String out, String err) {
        String notice = NOTICE.matcher(err).results().map(MatchResult::group).collect(Collectors.joining());
        return new Run(status, out, NOTICE.matcher(err).replaceAll(""), notice);
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    void assertRefused(String... words) {
        assertThat(err).hasLineCount(1).startsWith("cepstra: ").contains(words);
        assertThat(status).isEqualTo(2);
    }
}
