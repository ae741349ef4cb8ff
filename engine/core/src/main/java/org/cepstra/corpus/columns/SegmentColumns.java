package org.cepstra.corpus.columns;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.columns.TimeColumn.Meaning;
import org.cepstra.corpus.columns.TimeColumn.Unit;
import org.cepstra.io.files.Trouble;
import org.jspecify.annotations.Nullable;

/**
 * Cuts segments from recordings by the times in a table's rows. It knows the column names of NeMo ({@code offset},
 * {@code duration}), Lhotse ({@code start}, {@code duration}) and SpeechBrain ({@code start}, {@code stop}), and their
 * usual variants. An instance is for one thread.
 */
public final class SegmentColumns {
    /** SpeechBrain counts in samples. A segment has at least this many of those, and hardly ever as many seconds. */
    private static final double LEAST_SAMPLES = 400;

    /** A duration with no start is compared with the recording's own in this many rows. */
    private static final int CHECKED_DURATIONS = 8;

    private static final double SLACK_SECONDS = 0.5;

    private final Map<Meaning, TimeColumn> columns = new EnumMap<>(Meaning.class);
    private final Consumer<String> warnings;
    private final Headers headers = new Headers();
    private int checkedDurations;

    /** Finds the columns among the names, and warns of those that look like times but cannot be used. */
    public SegmentColumns(List<String> names, Consumer<String> warnings) {
        this.warnings = warnings;
        List<TimeColumn> found = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            TimeColumn.of(i, names.get(i)).ifPresent(found::add);
        }
        if (found.stream().anyMatch(column -> column.word().equals("onset"))) {
            found.replaceAll(column -> column.word().equals("offset") ? column.as(Meaning.END) : column);
        }
        // Where a table has both, start and end usually tell where a longer recording was cut, so offset is preferred.
        found.sort(Comparator.comparing((TimeColumn column) -> !column.word().equals("offset"))
                .thenComparing(TimeColumn::unit));
        for (TimeColumn column : found) {
            TimeColumn rival = columns.get(column.meaning());
            if (rival == null && column.meaning() == Meaning.END && isOffsetWithDuration(found)) {
                rival = columns.get(Meaning.START);
            }
            if (rival != null) {
                warnings.accept(unused(column, "the column " + rival.name() + " gives the times"));
            } else if (column.unit() == Unit.UNUSABLE) {
                warnings.accept(unused(column, "its unit is not known; give the times in seconds"));
            } else {
                columns.put(column.meaning(), column);
            }
        }
    }

    private static boolean isOffsetWithDuration(List<TimeColumn> found) {
        return found.getFirst().word().equals("offset")
                && found.getFirst().meaning() == Meaning.START
                && found.stream().anyMatch(column -> column.meaning() == Meaning.DURATION);
    }

    private static String unused(TimeColumn column, String reason) {
        return "the column " + column.name() + " is not used, because " + reason;
    }

    /**
     * Returns the segment that a row selects, which is named {@code NAME@START} unless it starts at 0.
     *
     * @param cells gives the text in a column, or null if there is none
     * @throws IllegalArgumentException if the times are not those of a segment
     */
    public Utterance cut(Utterance whole, IntFunction<@Nullable String> cells) {
        if (columns.isEmpty() || whole.refusal().isPresent()) {
            return whole;
        }
        double start = value(Meaning.START, cells);
        double end = value(Meaning.END, cells);
        double duration = value(Meaning.DURATION, cells);
        try {
            double length = seconds(duration, Meaning.DURATION, Unit.SECONDS, whole);
            if (Double.isNaN(start) && Double.isNaN(end)) {
                checkDuration(whole, length);
                return whole;
            }
            start = Double.isNaN(start) ? 0 : start;
            Unit unstated = unstatedUnit(start, end, length);
            double from = seconds(start, Meaning.START, unstated, whole);
            // Kaldi writes -1 for the end of the recording, and SpeechBrain writes 0 twice for all of it.
            boolean open = Double.isNaN(end) || end == -1 || (end == 0 && start == 0 && endsWithStop());
            double to = !open
                    ? seconds(end, Meaning.END, unstated, whole)
                    : Double.isNaN(length) ? Double.POSITIVE_INFINITY : from + length;
            Utterance segment = whole.withSegment(from, to);
            return from == 0 ? segment : segment.withName(whole.name() + "@" + text(from, start, cells));
        } catch (IOException noRate) {
            return Utterance.refused(whole.name(), Trouble.describe(noRate));
        }
    }

    /** Returns the number in a column, or NaN if it has none. */
    private double value(Meaning meaning, IntFunction<@Nullable String> cells) {
        TimeColumn column = columns.get(meaning);
        String cell = column == null ? null : cells.apply(column.index());
        if (column == null || cell == null) {
            return Double.NaN;
        }
        OptionalDouble number = TimeColumn.parse(cell);
        // Half a segment would be the wrong sound, so a row that has one time needs the other too.
        if (number.isEmpty() && (column.word().equals("offset") || hasOtherTime(meaning, cells))) {
            throw new IllegalArgumentException(cell + " is not a time");
        }
        if (number.isEmpty() && !cell.matches("(?i)nan|n/?a|null|none|-")) {
            warnings.accept("the column " + column.name() + " is not used where it holds neither a number nor a time"
                    + " such as 1:02.5");
        }
        return number.orElse(Double.NaN);
    }

    private boolean hasOtherTime(Meaning meaning, IntFunction<@Nullable String> cells) {
        TimeColumn other = columns.get(meaning == Meaning.START ? Meaning.END : Meaning.START);
        String cell = other == null ? null : cells.apply(other.index());
        return cell != null && TimeColumn.parse(cell).isPresent();
    }

    private boolean endsWithStop() {
        TimeColumn end = columns.get(Meaning.END);
        return end != null && end.word().equals("stop");
    }

    /** Decides the unit of a start and an end whose names give none. A duration in seconds may reveal it. */
    private Unit unstatedUnit(double start, double end, double length) {
        if (start != Math.rint(start) || end != Math.rint(end) || Double.isInfinite(end)) {
            return Unit.SECONDS;
        }
        double perSecond = (end - start) / length;
        if (Math.abs(perSecond - 1) < 0.1) {
            return Unit.SECONDS;
        }
        if (endsWithStop()) {
            return end - start >= LEAST_SAMPLES ? Unit.SAMPLES : Unit.SECONDS;
        }
        return Math.abs(perSecond - 1000) < 100 ? Unit.MILLISECONDS : perSecond > 3000 ? Unit.SAMPLES : Unit.SECONDS;
    }

    private double seconds(double value, Meaning meaning, Unit unstated, Utterance whole) throws IOException {
        TimeColumn column = columns.get(meaning);
        if (column == null || value == 0 || Double.isNaN(value)) {
            return value;
        }
        return switch (column.unit() == Unit.UNSTATED ? unstated : column.unit()) {
            case MILLISECONDS -> value / 1000;
            case SAMPLES -> value / headers.sampleRate(whole);
            default -> value;
        };
    }

    /** Returns the start for a segment's name. A number of seconds is kept as the table writes it. */
    private String text(double seconds, double written, IntFunction<@Nullable String> cells) {
        TimeColumn column = columns.get(Meaning.START);
        String cell = column == null ? null : cells.apply(column.index());
        return seconds == written && cell != null && cell.matches("[-+.,\\deE]+")
                ? cell
                : BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
    }

    /** A duration alone states the length of the file. Warns if it seems to mean something else. */
    private void checkDuration(Utterance whole, double length) {
        TimeColumn column = columns.get(Meaning.DURATION);
        if (column != null
                && !Double.isNaN(length)
                && checkedDurations++ < CHECKED_DURATIONS
                && Headers.seconds(whole) > length + SLACK_SECONDS) {
            warnings.accept(unused(column, "no start is given; to read only that much, add an offset of 0"));
        }
    }
}
