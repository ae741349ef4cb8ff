package org.cepstra.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.cepstra.corpus.Corpus.Use;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads a small copy of each layout, whole and in parts. */
class LayoutsTest extends CorpusFixture {
    @Test
    void transcriptsBesideTheAudio() throws IOException {
        touch("c/s1/r1.wav c/s1/R2.WAV c/s1/r3.wav c/s2/r1.flac c/s3/r1.wav");
        write("c/s1/r1.lab", "One, three~seven~");
        write("c/s1/r2.TXT", "two");
        write("c/s2/r1.lab", "");
        assertThat(list("c"))
                .containsExactly(
                        "R2.WAV:two:s1",
                        "r1.wav:One, three seven:s1",
                        "r3.wav:null:s1",
                        "r1.flac::s2",
                        "r1.wav:null:null");
        assertThat(notices).containsExactly("c: read as transcripts beside the audio, 5 recordings");
        assertThat(warnings).containsExactly("no transcript was found for c/s1/r3.wav and 1 more");
        assertThat(list("c/s1 c/s2 c/s3")).isEqualTo(list("c"));
        assertThat(list("c/s1/r1.wav c/s3/r1.wav c/s1/r1.lab c/s1/r2.TXT"))
                .containsExactly("r1.wav:One, three seven:s1", "r1.wav:null:null", "R2.WAV:two:s1");
        write("paths.txt", "c/s1/R2.WAV");
        assertThat(list("paths.txt")).containsExactly("R2.WAV:two:s1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 2000000 sil~2000000 5000000 ONE -310.5~5000000 5000000 sp~5000000 9000000 7|ONE 7",
                "0 2200000 ay ice~2200000 3600000 s~3600000 4300000 k cream~///~0 4300000 scream|ice cream",
                "0.00 0.35 ice~0.35 0.5~0.5 0.9 cream|ice cream",
                "0 3600000 s\\303\\255|sí",
                "0 1000000 sil~1000000 25000000 one three seven|one three seven",
                "0.0 1.5 one three~1.5 2.0 seven|one three seven",
                "1 3 7|1 3 7",
                "1999 2000 were years|1999 2000 were years"
            })
    void aLabelFileGivesItsWordsWithoutItsTimes(String text, String words) throws IOException {
        touch("ann/a.wav");
        write("ann/a.lab", text);
        assertThat(list("ann")).containsExactly("a.wav:" + words + ":ann");
    }

    @Test
    void regionsFromAudacityAreSegments() throws IOException {
        touch("ann/a.wav");
        write("ann/a.txt", "0.500000\t1.250000\tone two~2.000000\t3.000000\tthree");
        assertThat(utterances("ann").stream().map(item -> List.of(item.start(), item.end(), item.label())))
                .containsExactly(List.of(0.5, 1.25, "one two"), List.of(2.0, 3.0, "three"));
    }

    @Test
    void libriSpeech() throws IOException {
        touch("L/dev-clean/11/201/11-201-0000.flac L/dev-clean/11/201/11-201-0001.wav L/SPEAKERS.TXT"
                + " L/train-clean-5/12/305/12-305-0000.flac");
        write("L/dev-clean/11/201/11-201.trans.txt", "11-201-0000 ONE TWO~11-201-0001 IT'S~");
        write("L/train-clean-5/12/305/12-305.TRANS.TXT", "12-305-0000 FIFTY~12-305-0001 GONE");
        List<String> chapter = List.of("11-201-0000.flac:ONE TWO:11", "11-201-0001.wav:IT'S:11");
        assertThat(list(Use.TRAINING, "L")).containsExactly("12-305-0000.flac:FIFTY:12");
        assertThat(notices)
                .containsExactly(
                        "L: read as LibriSpeech, 1 recording; taken: train-clean-5 (1); left out: dev-clean (2)");
        assertThat(warnings).singleElement().asString().contains("missing", "12-305-0001");
        for (String part : List.of("L/dev-clean", "L/dev-clean/11", "L/dev-clean/11/201/11-201.trans.txt")) {
            assertThat(list(Use.TRAINING, part)).isEqualTo(chapter);
        }
        assertThat(list("L/dev-clean/11/201/11-201-0000.flac")).isEqualTo(chapter.subList(0, 1));
    }

    @Test
    void libriTts() throws IOException {
        touch("84/1/84_1_000007_000001.wav 84/1/84_1.book.tsv");
        write("84/1/84_1.trans.tsv", "84_1_000007_000001\t\"Mr. X\t\"mister X");
        assertThat(list("84")).containsExactly("84_1_000007_000001.wav:\"mister X:84");
    }

    @Test
    void timit() throws IOException {
        touch("T/TRAIN/DR1/FCJF0/SA1.WAV T/TRAIN/DR1/FCJF0/SA1.WAV.wav T/TRAIN/DR1/FCJF0/SA1.PHN"
                + " T/TEST/DR2/mabw0/sx14.wav.wav T/DOC/PROMPTS.TXT");
        write("T/TRAIN/DR1/FCJF0/SA1.TXT", "0 46797 She had it.~");
        write("T/TEST/DR2/mabw0/sx14.txt", "0 31130 Be ready.~");
        assertThat(list(Use.TRAINING, "T")).containsExactly("SA1.WAV:She had it.:FCJF0");
        assertThat(notices)
                .containsExactly("T: read as TIMIT, 1 recording; taken: TRAIN (1); left out: TEST (1);"
                        + " converted copies left out: 1");
        assertThat(list(Use.TESTING, "T")).containsExactly("sx14.wav.wav:Be ready.:mabw0");
        assertThat(list("T/TRAIN/DR1/FCJF0/SA1.WAV.wav")).containsExactly("SA1.WAV.wav:She had it.:FCJF0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LJ", "LJ/wavs", "LJ/metadata.csv", "LJ/wavs/LJ001-0001.wav LJ/wavs/LJ001-0002.wav"})
    void ljSpeech(String source) throws IOException {
        touch("LJ/wavs/LJ001-0001.wav LJ/wavs/LJ001-0002.wav LJ/README");
        write("LJ/metadata.csv", "LJ001-0001|\"In 1455, it|\"In fourteen fifty-five, it~LJ001-0002|So, yes.|~");
        assertThat(list(source))
                .containsExactly("LJ001-0001.wav:\"In fourteen fifty-five, it:LJ", "LJ001-0002.wav:So, yes.:LJ");
    }

    @ParameterizedTest
    @CsvSource({
        "a|One two.|ann~b|Three.|bo, a.wav:One two.:ann, b.wav:Three.:bo",
        "a|ann|One two.~b|bo|Three., a.wav:One two.:ann, b.wav:Three.:bo",
        "wavs/a.wav|yes|0~wavs/b.wav|no|0, a.wav:yes:0, b.wav:no:0",
        "id|text|normalised~a|7|seven~b|21|twenty one, a.wav:seven:LJ, b.wav:twenty one:LJ"
    })
    void aSpeakerInAnLjSpeechListIsNoTranscript(String list, String first, String second) throws IOException {
        touch("LJ/wavs/a.wav LJ/wavs/b.wav");
        write("LJ/metadata.csv", list);
        assertThat(list("LJ")).containsExactly(first, second);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aMissingFolderOfAnAudioFolderIsReported() throws IOException {
        touch("hf/One/a.wav");
        write("hf/metadata.csv", "audio_file_name,text~one/a.wav,one~two/b.wav,two");
        assertThat(list("hf")).containsExactly("a.wav:one:null");
        assertThat(warnings).singleElement().asString().contains("the folder hf/two is missing");
    }

    @Test
    void workWithoutLabelsLeavesALabFileUnreadButProtected() throws IOException {
        touch("c/ann/a.wav");
        write("c/ann/a.lab", "one");
        assertThat(list(Use.UNLABELLED, "c")).containsExactly("a.wav:null:ann");
        assertThat(contents(Use.UNLABELLED, "c").textFiles()).accepts(root.resolve("c/ann/a.lab"));
    }

    @Test
    void commonVoice() throws IOException {
        touch("cv/en/clips/a.mp3 cv/en/clips/b.mp3 cv/en/clips/c.wav cv/en/clips/d.mp3");
        String header = "client_id\tpath\tsentence_id\tsentence\tup_votes\tsegment~";
        String a = "x\ta.mp3\t1\t\"Stop, he said.\t2\t~";
        String c = "y\tc.mp3\t3\t\"Go\" it is\t2\t~";
        write("cv/en/train.tsv", header + a);
        write("cv/en/dev.tsv", header);
        write("cv/en/test.tsv", header + c);
        write("cv/en/validated.tsv", header + a + "y\tb.mp3\t2\tSpare\t2\t~" + c);
        write("cv/en/invalidated.tsv", header + "z\td.mp3\t4\tWrong\t0\t~");
        write("cv/en/clip_durations.tsv", "clip\tduration[ms]~a.mp3\t1000");
        assertThat(list(Use.TRAINING, "cv")).containsExactly("a.mp3:\"Stop, he said.:x");
        assertThat(notices.getFirst()).endsWith("left out: validated.tsv (1), test.tsv (1), invalidated.tsv (1)");
        assertThat(list("cv/en/test.tsv")).containsExactly("c.wav:\"Go\" it is:y");
        assertThat(list("cv/en/clips/b.mp3")).containsExactly("b.mp3:Spare:y");
        assertThat(list("cv/en")).hasSize(4);
        assertThat(warnings).isEmpty();
    }

    @Test
    void huggingFaceAudioFolder() throws IOException {
        touch("hf/train/a.wav hf/train/b.wav hf/test/x/a.wav one/data/a.wav");
        write("hf/train/metadata.csv", "file_name,transcription~a.wav,\"one, two\"~");
        write("hf/test/Metadata.JSONL", "{\"file_name\": \"x/A.wav\", \"text\": \"three\", \"speaker_id\": 7}");
        write("one/metadata.csv", "file_name,text,start,end~data/a.wav,one,0,1~data/a.wav,two,1.5,2");
        assertThat(list(Use.TRAINING, "hf")).containsExactly("a.wav:one, two:null", "b.wav:null:null");
        assertThat(list(Use.TESTING, "hf")).containsExactly("a.wav:three:7");
        assertThat(utterances("one/data")).extracting(Utterance::start).containsExactly(0.0, 1.5);
    }

    @Test
    void speechCommands() throws IOException {
        touch("sc/no/a_nohash_0.wav sc/no/b_nohash_0.wav sc/yes/a_nohash_0.wav sc/yes/c_nohash_0.wav"
                + " sc/_background_noise_/hum.wav sc/README.md sc/LICENSE");
        write("sc/testing_list.txt", "no/b_nohash_0.wav~");
        write("sc/VALIDATION_LIST.TXT", "yes\\c_nohash_0.wav~");
        assertThat(list(Use.TRAINING, "sc")).containsExactly("a_nohash_0.wav:no:a", "a_nohash_0.wav:yes:a");
        assertThat(notices)
                .containsExactly("sc: read as Speech Commands, 2 recordings; taken: the main part (2);"
                        + " left out: testing_list.txt (1), validation_list.txt (1)");
        assertThat(list(Use.TRAINING, "sc/no sc/yes")).isEqualTo(list(Use.TRAINING, "sc"));
        assertThat(list(Use.TESTING, "sc"))
                .containsExactly("b_nohash_0.wav:no:b")
                .isEqualTo(list("sc/testing_list.txt"));
        assertThat(list("sc")).hasSize(4);
        assertThat(notices.getLast()).contains("every part is taken");
    }

    @Test
    void foldersOfLabelsMayHaveParts() throws IOException {
        touch("c/train/yes/a.wav c/train/no/a.wav c/test/yes/b.wav words/train/a.wav words/test/a.wav");
        assertThat(list(Use.TRAINING, "c")).containsExactly("a.wav:no:null", "a.wav:yes:null");
        assertThat(list(Use.TRAINING, "words")).containsExactly("a.wav:test:null", "a.wav:train:null");
    }

    @Test
    void anHtkScriptWithAMasterLabelFile() throws IOException {
        touch("wav/a.wav wav/s2/a.wav wav/one.7.wav wav/b.wav wav/c.wav f.mfc");
        record("wav/long.wav");
        write("labs/b.lab", "BEE");
        write(
                "test.scp",
                "wav/a.wav~wav/s2/a.wav~wav/one.7.wav~wav/b.wav~wav/c.wav~"
                        + "u1.wav=wav/long.wav[8000,15999]~u2=f.mfc[3,9]");
        write(
                "words.mlf",
                "#!MLF!#~\"*/s2/a.lab\"~TWO~.~\"*/A.lab\"~0 100000 sil~100000 900000 ONE -5.5~900000 1000000 THREE~.~"
                        + "\"*/one.*.lab\"~one~.~\"u?.lab\"~CUT~.~\"*\" -> \"labs\"~");
        assertThat(utterances("test.scp words.mlf"))
                .extracting(Utterance::label)
                .containsExactly("ONE THREE", "TWO", "one", "BEE", null, "CUT", "CUT");
        List<Utterance> corpus = utterances("test.scp");
        assertThat(corpus).isEqualTo(utterances("words.mlf test.scp"));
        assertThat(List.of(
                        corpus.get(5).name(),
                        corpus.get(5).start(),
                        corpus.get(5).end()))
                .containsExactly("u1.wav", 1.0, 2.0);
        assertThat(corpus.get(6).range()).hasToString("[3:9]");
        assertThat(notices.getLast()).isEqualTo("test.scp: read as HTK labels in words.mlf, 7 recordings");

        write("phones.mlf", "#!MLF!#~\"*/a.lab\"~w~ah~n~.");
        assertThatThrownBy(() -> list("test.scp")).hasMessageContainingAll("phones.mlf", "words.mlf");
        assertThatThrownBy(() -> list("words.mlf")).hasMessageContaining("names no recordings");
        write("cut.mlf", "#!MLF!#~\"*/a.lab\"~ONE~\"*/b.lab\"~TWO~.");
        assertThatThrownBy(() -> list("wav cut.mlf")).hasMessageContaining("must end with");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252"})
    void transcriptsMayBeInAnyEncoding(String charset) throws IOException {
        touch("a/1.wav b/1-2-3.flac c/wavs/x.wav d/SA1.WAV e/x.wav");
        for (String file : List.of(
                "a/1.lab:sí\r\n",
                "b/1-2.trans.txt:1-2-3 sí\r",
                "c/metadata.csv:x|sí\r\n",
                "d/SA1.TXT:0 9000 sí\r\n",
                "e.mlf:#!MLF!#\r\"*/x.lab\"\rsí\r.\r")) {
            Files.write(root.resolve(file.split(":")[0]), file.split(":")[1].getBytes(charset));
        }
        assertThat(utterances("a b c d")).extracting(Utterance::label).containsExactly("sí", "sí", "sí", "sí");
        assertThat(list("e e.mlf")).containsExactly("x.wav:sí:null");
    }

    @Test
    void everyTextFileThatWasReadIsKnown() throws IOException {
        touch("c/s/a.wav c/s/b.wav c/s/notes.txt k/text");
        write("c/s/b.txt", "path\tlabel\tscore~b.wav\tone\t-3");
        write("k/wav.scp", "u a.wav");
        Files.createSymbolicLink(root.resolve("c/s/a.lab"), write("elsewhere", "one"));
        Corpus.Contents contents = contents(Use.UNLABELLED, "c k");
        assertThat(List.of("c/../c/s/a.lab", "elsewhere", "k/text", "k/wav.scp"))
                .allMatch(name -> contents.textFiles().test(root.resolve(name)));
        assertThat(List.of("c/s/notes.txt", "c/s/b.txt", "new.txt"))
                .noneMatch(name -> contents.textFiles().test(root.resolve(name)));
    }
}
