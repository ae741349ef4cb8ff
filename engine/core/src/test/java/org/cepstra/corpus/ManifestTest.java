package org.cepstra.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestTest {
    private static final String CLEAN = "path\tlabel\tspeaker\na/1.wav\tsí\tAnn\nb 2.wav\tno\tBo\n";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private List<Utterance> read(String text, String charset) throws IOException {
        Files.createDirectories(folder.resolve("a/1.wav"));
        Path file = Files.write(folder.resolve("list.csv"), text.getBytes(charset));
        return Corpus.read(List.of(file), warnings::add);
    }

    private void assertClean(List<Utterance> utterances) {
        assertThat(utterances.stream().map(u -> List.of(u.file(), u.label(), u.speaker())))
                .containsExactly(
                        List.of(folder.resolve("a/1.wav"), "sí", "Ann"),
                        List.of(folder.resolve("b 2.wav"), "no", "Bo"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\"path\";\"label\";\"speaker\"\n\"a/1.wav\";\"sí\";\"Ann\"\n\"b 2.wav\";no;Bo",
                "\uFEFFpath,label,speaker\r\na/1.wav,sí,Ann\r\nb 2.wav,no,Bo",
                "sep=;\rSpeaker;Notes; File Name ;TEXT\rAnn;\"x;\ny\";a\\1.wav;si\u0301\r;;;\rBo;;\"b 2.wav\";no\r",
                "Digits, second try\nFile\n\npath, label, speaker,,\na/1.wav, \"sí\", Ann,,\n\nb 2.wav,no\u00A0,Bo,,\n",
                "path|text|label|speaker\na/1.wav|x|sí|Ann\npath|text|label|speaker\nb 2.wav|y|no|Bo\n"
            })
    void formsThatPeopleSave(String text) throws IOException {
        assertClean(read(text, "UTF-8"));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void encodings(String charset) throws IOException {
        assertClean(read(CLEAN, charset));
        assertThat(warnings).hasSize(charset.startsWith("windows") ? 1 : 0);
    }

    @Test
    void labelAndSpeakerMayBeLeftOut() throws IOException {
        assertThat(read("path\nx.wav\n", "UTF-8"))
                .containsExactly(new Utterance("x.wav", folder.resolve("x.wav"), null, null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|no header",
                "a.wav,yes|no header",
                "path,label|no recordings",
                "title~path,label~a.wav,yes~,no|line 4 has no path",
                "path,label~a,b.wav,yes|line 2 has more cells",
                "path,label~a.wav,\"yes~b.wav,no\"~|line 2 has a cell that runs on",
                "path,label,notes~a.wav,yes,\"oops~b.wav,no,~|quotation mark",
                "file,audio,label~a,b,c|file and audio could each be the path"
            })
    void whatIsAmbiguousIsRefused(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'), "UTF-8"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("list.csv: ")
                .hasMessageContaining(cause);
    }
}
