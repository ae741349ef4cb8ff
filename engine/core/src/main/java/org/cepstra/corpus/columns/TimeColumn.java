package org.cepstra.corpus.columns;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.io.text.TextFile;

/**
 * A column whose name says that it holds a time, such as {@code start}, {@code End Time (s)} or {@code duration_ms}.
 *
 * @param index its place among the columns
 * @param word the word of its name that gives its meaning
 */
record TimeColumn(int index, String name, String word, Meaning meaning, Unit unit) implements Serializable {
    private static final Pattern NAME = Pattern.compile("(?:segment|seg|utterance|utt|audio|clip|speech|time|t)?"
            + "(?<before>sample|frame)?"
            + "(?<word>(?<start>start|begin|beg|beginning|onset|offset|from|(?<=^t)min|xmin|stime)"
            + "|(?<end>end|stop|finish|to|(?<=^t)max|xmax|etime)|duration|dur)"
            + "(?:time|timestamp|offset|pos|position)?(?:in)?"
            + "(?<unit>s|secs?|seconds?|ms|msecs?|millis|milliseconds?|samples?"
            + "|frames?|idx|index|bytes?|mins?|minutes)?");

    /** Matches 1,004.5 and 1 004, but not 1,004, whose comma may be a decimal one. */
    private static final Pattern GROUPED = Pattern.compile(
            "\\d{1,3}(?:(?:,\\d{3})+\\.\\d+|(?:\\.\\d{3})+,\\d+|(?:,\\d{3}){2,}|(?:[ ']\\d{3})+(?:[.,]\\d+)?)");

    private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,3}):)?(\\d{1,4}):([0-5]?\\d(?:\\.\\d+)?)");

    enum Meaning {
        START,
        END,
        DURATION
    }

    enum Unit {
        /** The name gives no unit. */
        UNSTATED,
        SECONDS,
        MILLISECONDS,
        SAMPLES,
        /** A unit such as frames, whose length the manifest does not give. */
        UNUSABLE
    }

    static Optional<TimeColumn> of(int index, String name) {
        Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", ""));
        if (!parts.matches()) {
            return Optional.empty();
        }
        Meaning meaning = parts.group("start") != null
                ? Meaning.START
                : parts.group("end") != null ? Meaning.END : Meaning.DURATION;
        String unit = parts.group(parts.group("before") != null ? "before" : "unit");
        return Optional.of(
                new TimeColumn(index, name, parts.group("word"), meaning, unit == null ? Unit.UNSTATED : unit(unit)));
    }

    private static Unit unit(String text) {
        if (text.startsWith("sample")) {
            return Unit.SAMPLES;
        }
        if (text.startsWith("s")) {
            return Unit.SECONDS;
        }
        return text.startsWith("ms") || text.startsWith("milli") ? Unit.MILLISECONDS : Unit.UNUSABLE;
    }

    TimeColumn as(Meaning other) {
        return new TimeColumn(index, name, word, other, unit);
    }

    /** Parses a number, which may have a decimal comma and grouped thousands, or a time such as 1:02.5. */
    static OptionalDouble parse(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC);
        if (GROUPED.matcher(text).matches()) {
            text = text.replace(text.replaceFirst("^\\d+(.).*", "$1"), "");
        }
        text = text.replace(',', '.');
        if (TextFile.DECIMAL.matcher(text).matches()) {
            return OptionalDouble.of(Double.parseDouble(text));
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return text.matches("(?i)inf(inity)?")
                    ? OptionalDouble.of(Double.POSITIVE_INFINITY)
                    : OptionalDouble.empty();
        }
        int hours = clock.group(1) == null ? 0 : Integer.parseInt(clock.group(1));
        return OptionalDouble.of(
                3600.0 * hours + 60.0 * Integer.parseInt(clock.group(2)) + Double.parseDouble(clock.group(3)));
    }
}
