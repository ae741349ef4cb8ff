package org.cepstra.asr.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns a transcript that is written as prose into the words that were spoken. Training, evaluation and alignment all
 * read transcripts through this class. At every step, a word that the lexicon has as it is written stays as it is.
 *
 * <ol>
 * <li>Notes in square, curly or angle brackets are dropped, as in {@code [door slams]}. So are Sphinx's {@code
 *     ++NOISE++}, and the usual names of noises in round brackets. Other words in round brackets are spoken.
 * <li>Punctuation is taken off the edges of a word, but no more than is needed to find it in the lexicon.
 * <li>A typographic apostrophe matches a plain one, and the other way round.
 * <li>A word that is still unknown is split at hyphens, dashes, slashes and punctuation that lacks its space.
 * </ol>
 */
public final class Prose {
    private static final Pattern NOTE = Pattern.compile(
            "\\[[^\\[\\]]*]|\\{[^{}]*}|<[^<>]*>|\\+\\+[^+\\s]+\\+\\+|\\((?:laugh|cough|sigh|breath|noise|applause|music"
                    + "|pause|silence|crosstalk|inaudible|unintelligible)(?:e?s|ing|ter)?\\)",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern APOSTROPHE = Pattern.compile("[\u2018\u2019\u02BC\u2032`\u00B4]");
    private static final Pattern HYPHEN = Pattern.compile("[\u2010\u2011]");

    /** A soft hyphen, a zero-width space, a direction mark or a byte-order mark. */
    private static final Pattern INVISIBLE = Pattern.compile("[\u00AD\u200B\u200E\u200F\u2060\uFEFF]");

    /** A run of dashes, slashes, brackets, quotes or stops. A comma or slash between digits is part of the number. */
    private static final Pattern BREAK =
            Pattern.compile("(?<=.)(?:[\\p{Pd}();!?\"\u201C\u201D\u2026\u3001\u3002\uFF01\uFF0C\uFF1A\uFF1B\uFF1F]"
                    + "|\\.{2,}|(?<!\\d)[,/]|[,/](?!\\d))+");

    /** Unicode counts these as punctuation, but they are read aloud. Dropping one would lose a word. */
    private static final String SPOKEN_SIGNS = "&%#@\u00A7\u2030";

    /** No entry of a lexicon has more punctuation than this at one edge. */
    private static final int MOST_KEPT = 3;

    private final Predicate<String> known;
    private final List<String> words = new ArrayList<>();

    private Prose(Predicate<String> known) {
        this.known = known;
    }

    /** Returns the words of a transcript. The predicate tells whether the lexicon has a word. */
    public static List<String> words(String transcript, Predicate<String> known) {
        Prose prose = new Prose(known);
        Matcher note = NOTE.matcher(transcript);
        int from = 0;
        while (note.find()) {
            // A note may be a part of a word in the lexicon, as in Switchboard's "th[e]-".
            if (!known.test(tokenAround(transcript, note.start(), note.end()))) {
                prose.addText(transcript.substring(from, note.start()));
                prose.addNote(note.group());
                from = note.end();
            }
        }
        prose.addText(transcript.substring(from));
        return prose.words;
    }

    private static String tokenAround(String text, int start, int end) {
        int from = start;
        int to = end;
        while (from > 0 && !Character.isWhitespace(text.charAt(from - 1))) {
            from--;
        }
        while (to < text.length() && !Character.isWhitespace(text.charAt(to))) {
            to++;
        }
        return text.substring(from, to);
    }

    /** The mark of an unknown word stands for speech, so it is never dropped. */
    private void addNote(String note) {
        if (!Words.isMark(note) && (known.test(note) || Words.key(note).equals(Words.UNKNOWN))) {
            words.add(note);
        }
    }

    private void addText(String text) {
        for (String token : Words.of(text)) {
            addToken(known.test(token) ? token : INVISIBLE.matcher(token).replaceAll(""));
        }
    }

    private void addToken(String token) {
        int first = 0;
        int end = token.length();
        while (end > 0 && isPunctuation(token.charAt(end - 1))) {
            end--;
        }
        while (first < end && isPunctuation(token.charAt(first)) && !beginsNumber(token, first)) {
            first++;
        }
        if (first == end) {
            inLexicon(token).ifPresent(words::add);
            return;
        }
        for (int from = Math.max(0, first - MOST_KEPT); from <= first; from++) {
            for (int to = Math.min(token.length(), end + MOST_KEPT); to >= end; to--) {
                Optional<String> found = inLexicon(token.substring(from, to));
                if (found.isPresent()) {
                    words.add(found.get());
                    return;
                }
            }
        }
        String bare = plain(token.substring(first, end));
        String[] parts = BREAK.split(bare);
        if (parts.length > 1) {
            Stream.of(parts).forEach(this::addToken);
        } else {
            words.add(bare);
        }
    }

    private Optional<String> inLexicon(String word) {
        if (known.test(word)) {
            return Optional.of(word);
        }
        String plain = plain(word);
        return Stream.of(plain, plain.replace('\'', '\u2019'), plain.replace('\'', '\u02BC'))
                .filter(known)
                .findFirst();
    }

    private static String plain(String word) {
        return HYPHEN.matcher(APOSTROPHE.matcher(word).replaceAll("'")).replaceAll("-");
    }

    private static boolean beginsNumber(String token, int at) {
        return "-.".indexOf(token.charAt(at)) >= 0 && Character.isDigit(token.charAt(at + 1));
    }

    private static boolean isPunctuation(char c) {
        return switch (Character.getType(c)) {
            case Character.CONNECTOR_PUNCTUATION,
                    Character.DASH_PUNCTUATION,
                    Character.START_PUNCTUATION,
                    Character.END_PUNCTUATION,
                    Character.INITIAL_QUOTE_PUNCTUATION,
                    Character.FINAL_QUOTE_PUNCTUATION -> true;
            case Character.OTHER_PUNCTUATION -> SPOKEN_SIGNS.indexOf(c) < 0;
            default -> c == '`' || c == '\u00B4';
        };
    }
}
