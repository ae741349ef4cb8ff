package org.cepstra.asr.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.cepstra.io.text.TextFile;

/** Parses the lines of a lexicon. Whether a number after the word is a phone can depend on the other lines. */
final class LexiconLines {
    private static final Pattern VARIANT = Pattern.compile("(?<=.)\\(\\d+\\)$");
    private static final Pattern STRESS = Pattern.compile("(?<=^[AEIOU][A-Z])[012]$");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+");
    private static final int MOST_PHONES = 200;

    private final List<Line> lines = new ArrayList<>();

    /**
     * The lines that give a probability with a decimal point or an exponent, and those that begin with a bare 1 or 0.
     */
    private int withFraction;

    private int withBareDigit;

    /** Whether a whole number has been seen where it can only be a phone. */
    private boolean hasNumericPhones;

    /** The phones have spaces between them. If the line is doubtful, the first of them may be a probability. */
    private record Line(String word, String phones, boolean doubtful) {}

    /** Takes the next line. It throws an {@link IllegalArgumentException} if a word has no phones. */
    void add(String line) {
        if (line.startsWith(";;") || (line.startsWith("#") && line.matches("#+(\\s.*)?"))) {
            return;
        }
        List<String> cells = TextFile.words(line);
        String word = cells.isEmpty() ? "" : VARIANT.matcher(cells.getFirst()).replaceFirst("");
        if (word.isEmpty() || Words.isMark(word)) {
            return;
        }
        List<String> rest =
                cells.stream().skip(1).takeWhile(cell -> !cell.startsWith("#")).toList();
        // Before the phones may come HTK's output symbol, and the probabilities of HTK, Kaldi or the Montreal Forced
        // Aligner.
        int first = 0;
        for (int at = 0; at < rest.size() && (isOutputSymbol(rest.get(at)) || isNumber(rest.get(at))); at++) {
            first = WHOLE_NUMBER.matcher(rest.get(at)).matches() ? first : at + 1;
        }
        // That aligner writes either one number or four, and any of them may be whole.
        if (first > 1 && rest.size() > 4 && rest.subList(0, 4).stream().allMatch(LexiconLines::isNumber)) {
            first = Math.max(first, 4);
        }
        List<String> phones = rest.stream()
                .skip(first)
                .map(phone -> STRESS.matcher(phone).replaceFirst(""))
                .toList();
        if (phones.isEmpty() || phones.size() > MOST_PHONES) {
            throw new IllegalArgumentException(
                    word + " needs from 1 to " + MOST_PHONES + " phones after it, with spaces between them");
        }
        boolean fraction = first > 0 && isNumber(rest.get(first - 1));
        boolean doubtful = !fraction && phones.size() > 1 && List.of("0", "1").contains(phones.getFirst());
        withFraction += fraction ? 1 : 0;
        withBareDigit += doubtful ? 1 : 0;
        hasNumericPhones |= phones.stream().skip(doubtful ? 1 : 0).anyMatch(LexiconLines::isNumber);
        lines.add(new Line(word, String.join(" ", phones), doubtful));
    }

    private static boolean isOutputSymbol(String cell) {
        return cell.startsWith("[") && cell.endsWith("]");
    }

    private static boolean isNumber(String cell) {
        return !Character.isLetter(cell.charAt(0))
                && TextFile.DECIMAL.matcher(cell).matches();
    }

    /**
     * Gives each word and its phones to a consumer. A bare 1 or 0 after the word is a probability in Kaldi's
     * lexiconp.txt, and a phone in X-SAMPA. Two of three signs make it a probability: every line has such a number,
     * some lines have a fraction there, and no other phone is a number.
     */
    void forEach(BiConsumer<String, String> entries) {
        boolean everyLine = withFraction + withBareDigit == lines.size();
        boolean probability = withFraction > 0 ? everyLine || !hasNumericPhones : everyLine && !hasNumericPhones;
        for (Line line : lines) {
            entries.accept(line.word, line.doubtful && probability ? line.phones.substring(2) : line.phones);
        }
    }
}
