package org.cepstra.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioOptions;
import org.cepstra.audio.AudioReader;
import org.cepstra.audio.Conversion;
import org.cepstra.audio.WavWriter;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.featurefile.KaldiArchive;
import org.cepstra.kernels.Batch;
import org.cepstra.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands, ranges, channels and names in Kaldi's files. */
class KaldiSourcesTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    /** Writes the files {@code NAME, TEXT, ...}, in which ~ ends a line, and reads their folder. */
    private List<Utterance> read(String... files) throws IOException {
        for (int i = 0; i < files.length; i += 2) {
            Files.writeString(folder.resolve(files[i]), files[i + 1].replace('~', '\n'));
        }
        return Corpus.read(List.of(folder), warnings::add);
    }

    private Audio audio(Utterance utterance) throws IOException {
        return Recordings.read(utterance, warnings::add);
    }

    /** Writes one second of two different tones, at 16 kHz. */
    private Utterance stereo(String name) throws IOException {
        Tools.run(folder, "sox -D -r 16000 -n -b 16 -c 2 " + name + " synth 1 sine 313 sine 727 vol 0.5");
        return Utterance.of(folder.resolve(name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cat s.flac |",
                "flac -c -d -s s.flac |",
                "flac -cds --skip=1600 --until=0:00.5 s.flac|",
                "sox s.flac -t wav - remix 2 |",
                "sox -q -t flac -r 16000 s.flac -c1 -b 16 -e signed-integer -twav - trim 0.25 0.5 |",
                "sox s.flac -t wav - trim 800s =0:00.75 remix 1,2 trim 0.1 2>/dev/null |",
                "sox s.flac -r 8k -t wav - channels 1 |",
                "flac -dcs s.flac | sox -t wav - -t wav - remix 1 rate -v 22050 |",
                "ffmpeg -v 8 -ss 0.125 -i s.flac -t 0.5 -f wav -acodec pcm_s16le -ac 1 - |",
                "ffmpeg -threads 1 -i s.flac -ar 8000 -af 'pan=mono|c0=c1' -f wav -threads 1 pipe:1 |"
            })
    void aCommandGivesWhatItWouldWrite(String command) throws IOException {
        stereo("s.flac");
        Tools.run(folder, command.startsWith("ffmpeg") ? "ffmpeg -version" : "flac --version");
        Files.writeString(folder.resolve("run.sh"), command + " cat > written");
        Tools.run(folder, "sh run.sh");
        Audio expected = AudioReader.read(folder.resolve("written"));
        Audio actual = audio(read("wav.scp", "u " + command).getFirst());
        assertThat(actual.sampleRate()).isEqualTo(expected.sampleRate());
        assertThat(actual.samples()).hasSameSizeAs(expected.samples());
        // The tools dither, and their resampling filters differ from Cepstra's, most of all at the ends.
        int to = expected.samples().length - 100;
        assertThat(Arrays.copyOfRange(actual.samples(), 100, to))
                .containsExactly(Arrays.copyOfRange(expected.samples(), 100, to), within(5e-4f));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '^',
            value = {
                "/opt/kaldi/tools/sph2pipe_v2.5/sph2pipe -f wav -p -c 2 'a b.sph' |; 2; 0; Infinity; 0",
                "sph2pipe -t 1.5:4 -f rif -c1 a\\ b.sph |; 1; 1.5; 4; 0",
                "SPH2PIPE.EXE -t :2 \"a b.sph\" |; 0; 0; 2; 0",
                "sph2pipe 'a b.sph' -f wav -c 1 -p | ffmpeg -i pipe:0 -ar 8000 -f wav pipe:1 |; 1; 0; Infinity; 8000",
                "ffmpeg -i 'a b.sph' -ar 16000 -map_channel 0.0.1 -f wav pipe:1 |; 2; 0; Infinity; 16000"
            })
    void linesOfRecipesAreUnderstood(String command, int channel, double start, double end, int rate)
            throws IOException {
        Path file = Files.createFile(folder.resolve("a b.sph"));
        Utterance utterance = read("wav.scp", "u " + command).getFirst();
        assertThat(utterance.file()).isEqualTo(file);
        assertThat(utterance.audioOptions().channel().orElse(0)).isEqualTo(channel);
        assertThat(utterance.conversion()).isEqualTo(new Conversion(start, end, rate));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '^',
            value = {
                "sox a.wav -t wav - speed 0.9 |# sox's effect speed",
                "sox --vol 0.5 -t wav a.wav -t wav - |# --vol",
                "sox -v 2 a.wav -t wav - |# -v",
                "sox -t raw -r 8000 a.raw -t wav - |# -t raw",
                "sox a.wav -e u-law -t wav - |# -e u-law",
                "sox a.wav -b 8 -t wav - |# -b 8",
                "sox a.wav b.wav -t wav - |# second file b.wav",
                "sox a.wav -t wav - remix 1v0.5 |# remix 1v0.5",
                "sox a.wav -t wav - remix 2 1 |# remix 2 1",
                "sox a.wav -t wav - trim 0 1 1 1 |# more than two positions",
                "sox a.wav -t wav - trim 1 -1 |# trim -1",
                "sox a.wav -t wav - rate 8k rate 16k |# second change of sample rate",
                "sox a.wav -t wav - | wav-reverberate - - |# the program wav-reverberate",
                "cat a.wav | sox b.wav -t wav - |# the input b.wav",
                "cat a.wav b.wav |# second file b.wav",
                "cat $DATA/a.wav |# the shell's $",
                "cat a.wav; cat b.wav |# the shell's ;",
                "cat 'a.wav |# quotation mark",
                "flac -c a.wav |# lacks -d",
                "sph2pipe -u a.sph |# sph2pipe's -u",
                "ffmpeg -i a.wav -af volume=2 -f wav - |# -af volume=2",
                "ffmpeg -ar 8000 -i a.wav -f wav - |# input option -ar"
            })
    void whatIsNotReproducedIsRefusedByName(String command, String part) throws IOException {
        assertThat(read("wav.scp", "u " + command).getFirst().refusal().orElse(""))
                .contains(part, "never runs");
    }

    @Test
    void segmentsCountFromTheStartOfWhatTheCommandWrites() throws IOException {
        float[] right = Recordings.read(
                        stereo("s.wav").withAudioOptions(AudioOptions.defaults().withChannel(2)), warnings::add)
                .samples();
        List<Utterance> corpus = read(
                "wav.scp", "r sox s.wav -t wav - remix 2 trim 0.25 0.5 |",
                "segments", "a r 0.125 0.25 0~b r 0.25 -1~c r 0.25 0.75~d r 0.6 0.7~e r 0 1 1");
        assertThat(corpus.getFirst().start()).isEqualTo(0.125);
        assertThat(audio(corpus.get(0)).samples()).isEqualTo(Arrays.copyOfRange(right, 6000, 8000));
        assertThat(audio(corpus.get(1)).samples()).isEqualTo(Arrays.copyOfRange(right, 8000, 12_000));
        assertThat(warnings).isEmpty();
        assertThat(audio(corpus.get(2)).samples()).hasSize(4000);
        assertThat(warnings).containsExactly("the segment runs on past the end of its recording");
        assertThatThrownBy(() -> audio(corpus.get(3))).hasMessageContaining("begins after the end");
        assertThatThrownBy(() -> audio(corpus.get(4))).hasMessageContaining("leaves only channel 0");
    }

    @Test
    void recordingsAndChannelsHaveTheNamesThatAnStmFileUses() throws IOException {
        stereo("s.wav");
        Files.write(folder.resolve("m.wav"), WavWriter.encode(new Audio(new float[10], 8000)));
        List<Utterance> corpus = read(
                "wav.scp", "sw-B s.wav~mono m.wav~plain s.wav~odd s.wav",
                "reco2file_and_channel", "sw-B sw02001 B~mono sw02002 B~odd sw02003 left",
                "segments", "a sw-B 0 1~b mono 0 1~c plain 0 1~d plain 0 1 1~e odd 0 1");
        assertThat(corpus)
                .extracting(u -> u.recording() + " " + u.recordingChannel() + " " + u.audioOptions())
                .containsExactly(
                        "sw02001 B channel 2",
                        "sw02002 B all channels",
                        "plain 1 all channels",
                        "plain 2 channel 2",
                        "sw02003 left all channels");
        assertThat(warnings).singleElement().asString().contains("the channel left of odd");
        assertThat(Utterance.of(Path.of("talks/day.1.flac")).withName("x").recording())
                .isEqualTo("day.1");
    }

    @Test
    void aKeyWithNoWordsHasAnEmptyTranscript() throws IOException {
        assertThat(read("WAV.SCP", "a a.wav~b b.wav~c\u00E9 c.wav~d d.wav", "Text", "a~b  ~ce\u0301 ONE  TWO"))
                .extracting(Utterance::label)
                .containsExactly("", "", "ONE TWO", null);
    }

    @Test
    void emptyFilesAndUnfinishedCommandsAreNamed() throws IOException {
        assertThat(read("wav.scp", "a sox a.wav -t wav -", "text", "")
                        .getFirst()
                        .refusal()
                        .orElse(""))
                .contains("does not end in |");
        assertThat(warnings).singleElement().asString().endsWith("text is empty");
        assertThatThrownBy(() -> read("segments", "")).hasMessageContaining("segments is empty");
        assertThatThrownBy(() -> read("wav.scp", "")).hasMessageContaining("wav.scp lists no recordings");
    }

    @Test
    void aLoneIndexReportsItsEncoding() throws IOException {
        Path index = Files.writeString(folder.resolve("x.scp"), "caf\u00E9 a.ark:5", StandardCharsets.ISO_8859_1);
        assertThat(Corpus.read(List.of(index), warnings::add).getFirst().name()).isEqualTo("caf\u00E9");
        assertThat(warnings).singleElement().asString().contains("x.scp: not UTF-8");
    }

    /** Reads a range of a matrix of 4 rows and 3 columns, whose values are 10 * row + column. */
    private float[] ranged(String range) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("a.ark"))) {
            new KaldiArchive(out).write("u", Batch.of(new float[] {0, 1, 2, 10, 11, 12, 20, 21, 22, 30, 31, 32}, 3));
        }
        Utterance utterance =
                read("feats.scp", "u a.ark:2" + range, "utt2spk", "u s").getFirst();
        assertThat(utterance.refusal()).isEmpty();
        Batch whole = FeatureFormat.ARK.read(utterance.file(), utterance.offset());
        return utterance.range().of(whole, warnings::add).data();
    }

    @Test
    void aRangeIncludesBothEnds() throws IOException {
        assertThat(ranged("[1:2]")).containsExactly(10, 11, 12, 20, 21, 22);
        assertThat(ranged("[2:3,1:2]")).containsExactly(21, 22, 31, 32);
        assertThat(ranged("[:,0:0]")).containsExactly(0, 10, 20, 30);
        assertThat(warnings).isEmpty();
        assertThat(ranged("[3:6,:]")).containsExactly(30, 31, 32);
        assertThat(warnings).singleElement().asString().contains("[3:6] runs on past the 4 rows");
        for (String outside : List.of("[3:7]", "[4:5]", "[:,0:3]")) {
            assertThatThrownBy(() -> ranged(outside)).hasMessageContaining(outside + " lies outside");
        }
        assertThat(read("feats.scp", "u a.ark:2[2:1]").getFirst().refusal().orElse(""))
                .contains("ends before it begins");
    }
}
