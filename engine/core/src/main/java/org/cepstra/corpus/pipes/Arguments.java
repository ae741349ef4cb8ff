package org.cepstra.corpus.pipes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of one command after the program's name, which are taken from first to last. */
final class Arguments {
    private static final String NUMBER = "(?:\\d{1,12}(?:\\.\\d*)?|\\.\\d+)";
    private static final Pattern CLOCK = Pattern.compile("(?:\\d{1,6}:){0,2}" + NUMBER);
    private static final Pattern RATE = Pattern.compile("(" + NUMBER + ")([kK]?)");

    private final String program;
    private final Deque<String> words;

    Arguments(String program, List<String> words) {
        this.program = program;
        this.words = new ArrayDeque<>(words);
    }

    boolean hasNext() {
        return !words.isEmpty();
    }

    /** Returns whether there is a next word, and it matches this regular expression. */
    boolean nextMatches(String pattern) {
        return hasNext() && words.getFirst().matches(pattern);
    }

    String next() {
        if (words.isEmpty()) {
            throw Signal.refusal("too few arguments for " + program);
        }
        return words.removeFirst();
    }

    /**
     * Takes the next word. If it is an option joined to its value, as in {@code -r8000} or {@code --rate=8000}, the
     * value becomes the next word.
     *
     * @param letters the short options that take a value
     */
    String nextSplit(String letters) {
        String word = next();
        int equals = word.startsWith("--") ? word.indexOf('=') : -1;
        boolean joined = word.length() > 2 && word.charAt(0) == '-' && letters.indexOf(word.charAt(1)) >= 0;
        if (equals < 0 && !joined) {
            return word;
        }
        words.addFirst(word.substring(joined ? 2 : equals + 1));
        return word.substring(0, joined ? 2 : equals);
    }

    /** Takes the value of an option, and refuses it unless it matches this regular expression in any letter case. */
    String value(String option, String pattern) {
        String value = next();
        if (!value.matches("(?i)" + pattern)) {
            throw refusal(option + " " + value);
        }
        return value;
    }

    /** Takes a sample rate such as {@code 16000} or {@code 44.1k}, and returns it in hertz. */
    int rate(String option) {
        String value = next();
        Matcher parts = RATE.matcher(value);
        double hertz = parts.matches()
                ? Double.parseDouble(parts.group(1)) * (parts.group(2).isEmpty() ? 1 : 1000)
                : 0;
        if (hertz < 1 || Math.abs(hertz - Math.rint(hertz)) > 1e-6) {
            throw refusal(option + " " + value);
        }
        return (int) Math.rint(hertz);
    }

    /** Converts a time of the form {@code [[HOURS:]MINUTES:]SECONDS} to seconds. */
    double seconds(String option, String time) {
        if (!CLOCK.matcher(time).matches()) {
            throw refusal(option + " " + time);
        }
        double seconds = 0;
        for (String part : time.split(":", -1)) {
            seconds = 60 * seconds + Double.parseDouble(part);
        }
        return seconds;
    }

    /** Returns the error for these words of the command. */
    IllegalArgumentException refusal(String part) {
        return Signal.refusal(program + "'s " + part);
    }
}
