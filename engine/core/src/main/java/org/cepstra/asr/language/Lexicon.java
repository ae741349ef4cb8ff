package org.cepstra.asr.language;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.Log;
import org.cepstra.io.text.TextFile;

/** How words are pronounced. Immutable. */
public final class Lexicon implements Serializable {
    public static final Lexicon EMPTY = new Lexicon(Map.of());

    private static final long serialVersionUID = 1L;
    private static final Pattern VARIANT = Pattern.compile("(?<=.)\\(\\d+\\)$");
    private static final Pattern STRESS = Pattern.compile("(?<=^[AEIOU][A-Z])[012]$");
    private static final int MOST_PHONES = 200;

    /** By {@link Words#key}. */
    private final TreeMap<String, Entry> entries;

    /** A word as it was first spelt, and its pronunciations, each with spaces between its phones. */
    private record Entry(String spelling, List<String> pronunciations) implements Serializable {}

    private Lexicon(Map<String, Entry> entries) {
        this.entries = new TreeMap<>(entries);
    }

    /** Reads lines of a word and its phones, as in the CMU dictionary. docs/connected-speech.md gives the rules. */
    public static Lexicon read(Path file, Consumer<String> warnings) throws InputException {
        Lexicon lexicon = new Lexicon(Map.of());
        try {
            TextFile.forEach(file, warning -> warnings.accept(file + ": " + warning), (line, number) -> {
                try {
                    lexicon.parse(line);
                } catch (IllegalArgumentException wrong) {
                    throw new InputException("line " + number + ": " + wrong.getMessage());
                }
            });
            if (lexicon.entries.isEmpty()) {
                throw new InputException("it has no words; give a word and its phones on each line");
            }
        } catch (IOException trouble) {
            throw Trouble.about(file, trouble);
        }
        return lexicon;
    }

    /**
     * From lines as they stand in such a file.
     *
     * @throws IllegalArgumentException if one has no phones
     */
    public static Lexicon of(List<String> lines) {
        Lexicon lexicon = new Lexicon(Map.of());
        lines.forEach(lexicon::parse);
        return lexicon;
    }

    /** The inverse of {@link #toString}. */
    public static Lexicon decode(String text) {
        Lexicon lexicon = new Lexicon(Map.of());
        text.lines().map(line -> line.split(" ", 2)).forEach(cells -> lexicon.put(cells[0], cells[cells.length - 1]));
        return lexicon;
    }

    /** Each word is its own one phone. */
    public static Lexicon ofWholeWords(Collection<String> words) {
        Lexicon lexicon = new Lexicon(Map.of());
        words.forEach(word -> lexicon.put(word, Words.key(word)));
        return lexicon;
    }

    private void parse(String line) {
        if (line.startsWith(";;") || line.matches("#+(\\s.*)?")) {
            return;
        }
        List<String> cells = TextFile.words(line);
        String word = cells.isEmpty() ? "" : VARIANT.matcher(cells.getFirst()).replaceFirst("");
        if (word.isEmpty() || Words.isMark(word)) {
            return;
        }
        List<String> phones = cells.stream()
                .skip(hasProbability(cells) ? 2 : 1)
                .takeWhile(cell -> !cell.startsWith("#"))
                // HTK's output symbol, and its probability.
                .dropWhile(cell -> cell.matches("\\[.*]|\\d*\\.\\d+"))
                .map(phone -> STRESS.matcher(phone).replaceFirst(""))
                .toList();
        if (phones.isEmpty() || phones.size() > MOST_PHONES) {
            throw new IllegalArgumentException(
                    word + " needs from 1 to " + MOST_PHONES + " phones after it, with spaces between them");
        }
        put(word, String.join(" ", phones));
    }

    /** As in Kaldi's lexiconp.txt. Where the phones are numbers too, a whole number is one of them. */
    private static boolean hasProbability(List<String> cells) {
        return cells.size() > 2
                && TextFile.DECIMAL.matcher(cells.get(1)).matches()
                && !TextFile.DECIMAL.matcher(cells.getLast()).matches();
    }

    private void put(String word, String pronunciation) {
        entries.merge(
                Words.key(word),
                new Entry(word, List.of(pronunciation)),
                (old, _) -> new Entry(
                        old.spelling,
                        Stream.concat(old.pronunciations.stream(), Stream.of(pronunciation))
                                .distinct()
                                .toList()));
    }

    /** With another's words, whose pronunciations replace those that are here. */
    public Lexicon with(Lexicon other) {
        Lexicon both = new Lexicon(entries);
        both.entries.putAll(other.entries);
        return both;
    }

    /** Only the pronunciations that pass a test, and the words that then have one. */
    public Lexicon filtered(BiPredicate<String, List<String>> test) {
        Lexicon kept = new Lexicon(Map.of());
        for (String word : words()) {
            pronunciations(word).stream()
                    .filter(phones -> test.test(word, phones))
                    .forEach(phones -> kept.put(word, String.join(" ", phones)));
        }
        return kept;
    }

    public List<String> words() {
        return entries.values().stream().map(Entry::spelling).toList();
    }

    public boolean has(String word) {
        return entries.containsKey(Words.key(word));
    }

    /** None for a word that it lacks. */
    public List<List<String>> pronunciations(String word) {
        Entry entry = entries.get(Words.key(word));
        return entry == null
                ? List.of()
                : entry.pronunciations.stream()
                        .map(phones -> List.of(phones.split(" ")))
                        .toList();
    }

    /** Throws {@link IllegalArgumentException}, naming them, if it lacks any of these words. */
    public void require(List<String> words) {
        List<String> missing =
                words.stream().filter(word -> !has(word)).distinct().toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("the lexicon lacks " + Log.some(missing) + "; add "
                    + (missing.size() == 1 ? "it" : "them") + ", or correct the transcript");
        }
    }

    /** A line for each pronunciation. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (Entry entry : entries.values()) {
            entry.pronunciations.forEach(phones ->
                    text.append(entry.spelling).append(' ').append(phones).append('\n'));
        }
        return text.toString();
    }
}
