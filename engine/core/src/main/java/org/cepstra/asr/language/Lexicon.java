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
import java.util.stream.Stream;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.Log;
import org.cepstra.io.text.TextFile;

/** A pronunciation lexicon: the phones of each word, in one or more variants. Immutable. */
public final class Lexicon implements Serializable {
    public static final Lexicon EMPTY = new Lexicon(Map.of());

    private static final long serialVersionUID = 1L;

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
        LexiconLines lines = new LexiconLines();
        try {
            TextFile.forEach(file, warning -> warnings.accept(file + ": " + warning), (line, number) -> {
                try {
                    lines.add(line);
                } catch (IllegalArgumentException wrong) {
                    throw new InputException("line " + number + ": " + wrong.getMessage());
                }
            });
            lines.forEach(lexicon::put);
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
        LexiconLines parsed = new LexiconLines();
        lines.forEach(parsed::add);
        parsed.forEach(lexicon::put);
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
