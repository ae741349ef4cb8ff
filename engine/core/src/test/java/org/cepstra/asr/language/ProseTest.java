package org.cepstra.asr.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProseTest {
    private static final Lexicon LEXICON = Lexicon.ofWholeWords(List.of(
            "one", "seven's", "x-ray", "mr.", "mr", "'em", "dogs'", "l\u2019eau", "[laughter]", "th[e]-", "a.m.", "?"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            One, three; seven.                      | One three seven
            “Seven’s” ‘one’ «one» ¿one? _one_       | Seven's one one one one
            l'eau, don’t                            | l’eau don't
            twenty-seven x-ray, X‑ray               | twenty seven x-ray X-ray
            one—two -- three...four,five/six…       | one two three four five six
            "Mr. one," 'em, (dogs') a.m.!           | Mr. one 'em dogs' a.m.
            [door slams] one {NS} <noise>two[x] ++UM++ | one two
            [LAUGHTER], (coughs) (one two)          | [LAUGHTER] one two
            th[e]- <s> <UNK> </s>                   | th[e]- <UNK>
            1,000.5 -3 1/2 50% & C++ ? !            | 1,000.5 -3 1/2 50% & C++ ?
            你好，世界。                                | 你好 世界
            """)
    void proseBecomesItsSpokenWords(String transcript, String words) {
        assertThat(String.join(" ", Prose.words(transcript, LEXICON::has))).isEqualTo(words);
        assertThat(String.join(" ", Prose.words(words, LEXICON::has)))
                .as("a second time")
                .isEqualTo(words);
    }

    @Test
    void invisibleCharactersAndNotesAloneAreNoWords() {
        assertThat(Prose.words("o\u00ADne\u200B \uFEFF [music] ...", LEXICON::has))
                .containsExactly("one");
    }
}
