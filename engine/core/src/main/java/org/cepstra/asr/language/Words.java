package org.cepstra.asr.language;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cepstra.io.text.TextFile;

/** The words of transcripts. */
public final class Words {
    static final String START = "<S>";
    static final String END = "</S>";

    /** Marks that other toolkits put in transcripts and lexicons, and that no one says. */
    private static final Set<String> MARKS = Set.of(START, END, "<SIL>", "!SIL", "<EPS>");

    private Words() {}

    public static List<String> of(String transcript) {
        return TextFile.words(transcript).stream().filter(word -> !isMark(word)).toList();
    }

    static boolean isMark(String word) {
        return MARKS.contains(key(word));
    }

    /** What words are compared by: letter case and the composition of accents do not count. */
    public static String key(String word) {
        return Normalizer.normalize(word, Normalizer.Form.NFC).toUpperCase(Locale.ROOT);
    }
}
