package org.cepstra.corpus.pipes;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a pipeline into commands and words as a POSIX shell does. Whatever a shell would expand is refused. */
final class Shell {
    private static final String SPECIAL = "$`;&<>()*?";

    /** Matches a redirection of error messages, which does not affect the audio. */
    private static final Pattern ERRORS = Pattern.compile("2>>?\\s*[^\\s|&;$`]+");

    private final String line;
    private int at;

    private Shell(String line) {
        this.line = line;
    }

    /** Returns the words of each command in a line. A bar at the end of the line begins no further command. */
    static List<List<String>> commands(String line) {
        Shell shell = new Shell(line);
        List<List<String>> commands = new ArrayList<>();
        while (shell.at < line.length()) {
            commands.add(shell.command());
        }
        return commands;
    }

    private List<String> command() {
        List<String> words = new ArrayList<>();
        Matcher errors = ERRORS.matcher(line);
        while (at < line.length() && line.charAt(at) != '|') {
            if (isSpace(line.charAt(at))) {
                at++;
            } else if (errors.region(at, line.length()).lookingAt()) {
                at = errors.end();
            } else {
                words.add(word());
            }
        }
        at++;
        if (words.isEmpty()) {
            throw Signal.refusal("a bar that no program precedes");
        }
        return words;
    }

    private String word() {
        StringBuilder word = new StringBuilder();
        char quote = 0;
        for (; at < line.length(); at++) {
            char c = line.charAt(at);
            if (quote == 0 && (c == '|' || isSpace(c))) {
                break;
            } else if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else if (c == '\\' && escapes(quote)) {
                word.append(line.charAt(++at));
            } else if (quote == 0 ? SPECIAL.indexOf(c) >= 0 : quote == '"' && (c == '$' || c == '`')) {
                throw Signal.refusal("the shell's " + c);
            } else {
                word.append(c);
            }
        }
        if (quote != 0) {
            throw Signal.refusal("a quotation mark that is not closed");
        }
        return word.toString();
    }

    /** Returns whether this backslash is an escape. Before a letter or digit, it is part of a Windows path. */
    private boolean escapes(char quote) {
        if (at + 1 == line.length() || quote == '\'') {
            return false;
        }
        char next = line.charAt(at + 1);
        return quote == '"' ? "\"\\$`".indexOf(next) >= 0 : !Character.isLetterOrDigit(next);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }
}
