package org.cepstra.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.cepstra.audio.WavWriter;
import org.cepstra.corpus.reading.FrontEndChoice;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.io.text.Cells;
import org.cepstra.io.text.TextFile;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the reading of Kaldi data directories, JSON Lines and path lists. */
class ListsTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }

    private List<Utterance> read(Path source) throws IOException {
        return Corpus.read(List.of(source), warnings::add);
    }

    @Test
    void aKaldiDirectory() throws IOException {
        Path recording = write("audio/a b.wav", "");
        Path ran = folder.resolve("ran");
        write("data/test/wav.scp", "rec1 audio/a b.wav~rec2 touch " + ran + " |~");
        write("data/test/segments", "u1 rec1 0.5 1.25~u2 rec1 2 -1 1~u3 rec2 0 1~u4 rec9 0 1~u5 rec1 3 2~");
        write("data/test/text", "u2 GO  HOME~u1\tYES~u7 NO~");
        write("data/test/utt2spk", "u1 ann~u2 bo~");
        List<Utterance> corpus = read(folder.resolve("data/test"));
        assertThat(corpus).isEqualTo(read(folder.resolve("data/test/wav.scp")));
        assertThat(corpus.stream()
                        .limit(2)
                        .map(u -> List.of(u.name(), u.file().normalize(), u.label(), u.speaker(), u.start(), u.end())))
                .containsExactly(
                        List.of("u1", recording, "YES", "ann", 0.5, 1.25),
                        List.of("u2", recording, "GO HOME", "bo", 2.0, Double.POSITIVE_INFINITY));
        assertThat(corpus.get(1).audioOptions().channel()).hasValue(2);
        assertThat(corpus.get(2).refusal().orElseThrow()).contains("never runs");
        assertThat(corpus.get(3).refusal().orElseThrow()).contains("rec9 is not in wav.scp");
        assertThat(corpus.get(4).refusal().orElseThrow()).contains("from 3.0 to 2.0");
        assertThatThrownBy(() -> Recordings.read(corpus.get(2), warnings::add)).hasMessageContaining("is a command");
        assertThat(ran).doesNotExist();
        assertThat(warnings.getFirst()).contains("text has keys with no recording", "u7");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wav.scp|a a.wav~a b.wav|wav.scp: line 2 repeats the key a",
                "wav.scp|a|line 1 has no path",
                "segments|u a 0,5 1|segments: line 1 is not KEY RECORDING START END",
                "text|a yes~~a no|text: line 3 repeats"
            })
    void whatIsAmbiguousInOneIsRefused(String file, String text, String cause) throws IOException {
        write("wav.scp", "a a.wav");
        write(file, text);
        assertThatThrownBy(() -> read(folder)).hasMessageContaining(cause);
    }

    @Test
    void jsonLines() throws IOException {
        List<Utterance> corpus = read(write("m.json", """
                \uFEFF{"audio_filepath": "a.wav", "duration": 3, "text": "да", "extra": [1]}

                {"Speaker": 7, "audio": {"path": "b.wav"}, "label": 0, "offset": 1.5, "duration": 2}
                """));
        assertThat(corpus)
                .containsExactly(
                        new Utterance("a.wav", folder.resolve("a.wav"), "да", null),
                        new Utterance("b.wav@1.5", folder.resolve("b.wav"), "0", "7").withSegment(1.5, 3.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"path\": \"a\"}~{\"path\": \"b\"|line 2 is not one JSON object",
                "{\"path\": \"a\"} {}|line 1 is not one JSON object",
                "[{\"path\": \"a\"}]|line 1 is not one JSON object",
                "{\"label\": \"a\"}|line 1 has no path",
                "{\"path\": \"a\", \"label\": []}|line 1 has a list",
                "{\"path\": \"a\", \"offset\": -1}|line 1 needs an offset"
            })
    void whatIsWrongInThemIsNamed(String text, String cause) {
        assertThatThrownBy(() -> read(write("m.jsonl", text))).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"list.txt", "list.scp", "files"})
    void aPlainList(String name) throws IOException {
        assertThat(read(write(name, "\"7_ann_1.wav\"~# a note~~ 是/a b.flac ~")).stream()
                        .map(u -> u.name() + " " + u.label()))
                .containsExactly("7_ann_1.wav 7", "是/a b.flac 是");
    }

    @Test
    void aFolderHoldsWhateverIsAudio() throws IOException {
        for (String clutter : List.of(".DS_Store", "yes/._a.wav", "yes/a.PHN", "@eaDir/b.wav", "Thumbs.db")) {
            write(clutter, "x");
        }
        Files.write(folder.resolve("yes/take"), WavWriter.encode(Signals.noise(10)));
        assertThat(read(folder)).extracting(Utterance::file).containsExactly(folder.resolve("yes/take"));
    }

    @Test
    void aLineBeyondTheLimitAndAWorkbookAreRefused() {
        assertThatThrownBy(() -> read(write("m.tsv", "path~" + "x".repeat(TextFile.LONGEST_LINE + 1))))
                .hasMessageContaining("line 2 is longer");
        assertThatThrownBy(() -> read(write("m.xlsx", "PK"))).hasMessageContaining("save its sheet as CSV");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "-5", "@x", "\"q", "a,b;c", "'s", "+"})
    void aCellComesBackAsItWasWritten(String label) throws IOException {
        String cell = Cells.write(label, ',');
        assertThat(cell).doesNotMatch("[=@].*");
        assertThat(read(write("m.csv", "path,label~a.wav," + cell)).getFirst().label())
                .isEqualTo(label);
    }

    @Test
    void quotationMarksInTabSeparatedTextAreTheTranscriptsOwn() throws IOException {
        assertThat(read(write(
                        "m.tsv", "path\tsentence~a\t\"a\" and \"b\"~b\t\"Hello~c\t\"say \"\"x\"\"\"~d\t12\" mic")))
                .extracting(Utterance::label)
                .containsExactly("\"a\" and \"b\"", "\"Hello", "say \"x\"", "12\" mic");
        assertThatThrownBy(() -> read(write("m.manifest", "path,label,note~a,0,\"noisy~b,1,ok~c,2,12\"")))
                .hasMessageContaining("line 2 has a cell that runs on over other rows");
    }

    @Test
    void whatFindPrintsCompressed() throws IOException {
        write("audio/yes/a.wav", "");
        try (OutputStream list = new GZIPOutputStream(Files.newOutputStream(folder.resolve("found.gz")))) {
            list.write("audio\naudio/yes\naudio/yes/a.wav\n".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(read(folder.resolve("found.gz")))
                .extracting(Utterance::label)
                .containsExactly("yes");
    }

    @Test
    void aRecordingInAKaldiArchive() throws IOException {
        byte[] wav = WavWriter.encode(Signals.noise(500));
        Files.write(write("wav.ark", "u1 "), wav, StandardOpenOption.APPEND);
        List<Utterance> corpus = read(write("w.scp", "u1 wav.ark:3"));
        assertThat(Recordings.read(corpus.getFirst(), warnings::add).samples()).hasSize(500);
        assertThat(FrontEndChoice.areFeatures(corpus)).isFalse();
    }
}
