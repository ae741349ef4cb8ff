package org.cepstra.corpus.layout;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.io.text.TextFile;

/**
 * Takes the words from a label file in the format of the HTK Book. Each line is {@code [START [END]] NAME [SCORE]
 * {AUXILIARY [SCORE]}}, with times in units of 100 ns. A line {@code ///} begins an alternative, which is not used.
 */
final class HtkLabels {
    private static final String ALTERNATIVE = "///";

    /** The customary labels of silence and of the ends of a sentence. */
    private static final Set<String> NO_WORDS = Set.of(
            "sil",
            "sp",
            "pau",
            "h#",
            "!enter",
            "!exit",
            "!null",
            "sent-start",
            "sent-end",
            "!sent_start",
            "!sent_end",
            "<s>",
            "</s>",
            "<sil>");

    /** No label file ends within its first millisecond, so smaller whole numbers are spoken words. */
    private static final double LEAST_END = 10_000;

    /** States, phones and words. */
    private static final int MOST_LEVELS = 3;

    private static final Pattern OCTAL_BYTES = Pattern.compile("(?:\\\\[0-3][0-7]{2})++|\\\\(.)");

    private HtkLabels() {}

    /** Returns whether every line begins with a start and an end. Times in seconds, as WaveSurfer's, count too. */
    static boolean areTimed(List<String> lines) {
        boolean likeTimes = false;
        for (String line : firstAlternative(lines)) {
            List<String> cells = TextFile.words(line, 3);
            if (cells.size() < 2 || !isNumber(cells.get(0)) || !isNumber(cells.get(1))) {
                return false;
            }
            double end = Double.parseDouble(cells.get(1));
            if (end < Double.parseDouble(cells.get(0))) {
                return false;
            }
            likeTimes |= cells.size() == 3 && (end >= LEAST_END || cells.get(1).contains("."));
        }
        return likeTimes;
    }

    /** Returns the words, joined by spaces. If the file has several levels, the words are the highest level. */
    static String words(List<String> lines) {
        List<List<String>> all =
                firstAlternative(lines).stream().map(TextFile::words).toList();
        boolean timed = areTimed(lines)
                || all.stream()
                        .anyMatch(cells -> cells.size() > 1 && cells.getFirst().matches("\\d{5,}"));
        List<List<String>> rows = new ArrayList<>();
        for (List<String> cells : all) {
            int times = 0;
            while (timed && times < Math.min(2, cells.size()) && isNumber(cells.get(times))) {
                times++;
            }
            if (times < cells.size()) { // times with no name mark a pause
                rows.add(withoutScores(cells.subList(times, cells.size())));
            }
        }
        int levels = rows.stream().mapToInt(List::size).max().orElse(0);
        // People also write several words on a line. Levels differ from that in having HTK's own times, and a first
        // label that begins every level.
        boolean layered = timed
                && levels <= MOST_LEVELS
                && !rows.isEmpty()
                && all.stream().allMatch(cells -> cells.getFirst().matches("\\d+"))
                && rows.stream().anyMatch(names -> names.size() < levels && !isNoWord(names.getLast()))
                && rows.stream()
                        .filter(names -> !isNoWord(names.getLast()))
                        .limit(1)
                        .allMatch(names -> names.size() == levels);
        return rows.stream()
                .filter(names -> !layered || names.size() == levels)
                .flatMap(names -> layered ? Stream.of(names.getLast()) : names.stream())
                .map(HtkLabels::unescaped)
                .filter(word -> !isNoWord(word))
                .collect(Collectors.joining(" "));
    }

    private static boolean isNoWord(String label) {
        return NO_WORDS.contains(label.toLowerCase(Locale.ROOT));
    }

    private static List<String> firstAlternative(List<String> lines) {
        int end = lines.indexOf(ALTERNATIVE);
        return end < 0 ? lines : lines.subList(0, end);
    }

    /** Drops the scores. A score has a sign or a point, which tells it from a word that is written in digits. */
    private static List<String> withoutScores(List<String> names) {
        List<String> kept = new ArrayList<>(List.of(names.getFirst()));
        names.stream()
                .skip(1)
                .filter(name -> !isNumber(name) || name.chars().allMatch(Character::isDigit))
                .forEach(kept::add);
        return kept;
    }

    private static boolean isNumber(String cell) {
        return TextFile.DECIMAL.matcher(cell).matches();
    }

    /** Removes HTK's quotation marks and escapes. HTK writes each byte of a letter outside ASCII in octal. */
    static String unescaped(String text) {
        boolean quoted = text.length() > 2
                && (text.charAt(0) == '"' || text.charAt(0) == '\'')
                && text.endsWith(text.substring(0, 1));
        return OCTAL_BYTES
                .matcher(quoted ? text.substring(1, text.length() - 1) : text)
                .replaceAll(escape ->
                        Matcher.quoteReplacement(escape.group(1) != null ? escape.group(1) : decoded(escape.group())));
    }

    private static String decoded(String octal) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int at = 0; at < octal.length(); at += 4) {
            bytes.write(Integer.parseInt(octal, at + 1, at + 4, 8));
        }
        String text = bytes.toString(StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : bytes.toString(StandardCharsets.ISO_8859_1);
    }
}
