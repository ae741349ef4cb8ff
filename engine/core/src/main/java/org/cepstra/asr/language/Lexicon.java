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

/** A pronunciation lexicon: the phones of each word, in one or more variants. Immutable. */
public final class Lexicon implements Serializable {
    public static final Lexicon EMPTY = new Lexicon(Map.of());

    private static final long serialVersionUID = 1L;
    private static final Pattern VARIANT = Pattern.compile("(?<=.)\\(\\d+\\)$");
    private static final Pattern STRESS = Pattern.compile("(?<=^[AEIOU][A-Z])[012]$");
    private static final int MOST_PHONES = 200;

    /** The entries are sorted by {@link Words#key}. */
    private final TreeMap<String, Entry> entries;

    /** A word in its first spelling, and its pronunciations. Each pronunciation has spaces between its phones. */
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
     * Parses lines that are written as in such a file.
     *
     * @throws IllegalArgumentException if one has no phones
     */
    public static Lexicon of(List<String> lines) {
        Lexicon lexicon = new Lexicon(Map.of());
        lines.forEach(lexicon::parse);
        return lexicon;
    }

    /** Parses the text that {@link #toString} wrote. */
    public static Lexicon decode(String text) {
        Lexicon lexicon = new Lexicon(Map.of());
        text.lines().map(line -> line.split(" ", 2)).forEach(cells -> lexicon.put(cells[0], cells[cells.length - 1]));
        return lexicon;
    }

    /** Makes a lexicon in which each word is a single phone, for models of whole words. */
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
                // An HTK dictionary may have an output symbol and a probability before the phones.
                .dropWhile(cell -> cell.matches("\\[.*]|\\d*\\.\\d+"))
                .map(phone -> STRESS.matcher(phone).replaceFirst(""))
                .toList();
        if (phones.isEmpty() || phones.size() > MOST_PHONES) {
            throw new IllegalArgumentException(
                    word + " needs from 1 to " + MOST_PHONES + " phones after it, with spaces between them");
        }
        put(word, String.join(" ", phones));
    }

    /**
     * Tells whether a probability follows the word, as in Kaldi's lexiconp.txt. If the phones are numbers too, it does
     * not.
     */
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

    /** Returns this lexicon with another's words added. A word that both have gets the other's pronunciations. */
    public Lexicon with(Lexicon other) {
        Lexicon both = new Lexicon(entries);
        both.entries.putAll(other.entries);
        return both;
    }

    /** Keeps the pronunciations that pass a test. A word that is left with none is dropped. */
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

    /** Returns the phones of each pronunciation of a word. The list is empty if the lexicon lacks the word. */
    public List<List<String>> pronunciations(String word) {
        Entry entry = entries.get(Words.key(word));
        return entry == null
                ? List.of()
                : entry.pronunciations.stream()
                        .map(phones -> List.of(phones.split(" ")))
                        .toList();
    }

    /** Throws an {@link IllegalArgumentException} that names any of these words which the lexicon lacks. */
    public void require(List<String> words) {
        List<String> missing =
                words.stream().filter(word -> !has(word)).distinct().toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("the lexicon lacks " + Log.some(missing) + "; add "
                    + (missing.size() == 1 ? "it" : "them") + ", or correct the transcript");
        }
    }

    /** Writes a line for each pronunciation. */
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
