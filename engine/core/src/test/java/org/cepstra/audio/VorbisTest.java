package org.cepstra.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cepstra.audio.LossyFiles.joined;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the decoding of Ogg Vorbis with ffmpeg's decoding of the same file. */
class VorbisTest {
    private LossyFiles files;

    @BeforeEach
    void writeSource(@TempDir Path folder) throws IOException {
        files = new LossyFiles(folder);
    }

    private byte[] oggenc(String options) throws IOException {
        return files.make("oggenc -Q " + options + " source.wav -o out.ogg");
    }

    private byte[] ffmpeg(String options) throws IOException {
        return files.make("ffmpeg -nostdin -y -i source.wav " + options + " out.ogg");
    }

    @ParameterizedTest
    @CsvSource({"48000, 2, -q 10", "44100, 2, -q -1", "32000, 1, --downmix -q 8", "8000, 2, -q 8"})
    void samplesLengthAndSegmentsAreRight(int rate, int channels, String options) throws IOException {
        byte[] file = oggenc(options + " --resample " + rate);
        files.assertAgreesWithFfmpeg(file, channels);
        files.assertSegmentsMatch(file, rate);
    }

    @Test
    void channelsAreInTheOrderOfWav() throws IOException {
        String pan = "pan=5.0|c0=c0|c1=c1|c2=0.5*c0|c3=0.2*c1|c4=0.3*c0";
        files.assertAgreesWithFfmpeg(ffmpeg("-af " + pan + " -c:a libvorbis"), 5);
        byte[] coupled = ffmpeg("-ac 6 -c:a libvorbis");
        assertThatThrownBy(() -> files.read(coupled, 1)).hasMessageContaining("is Ogg Vorbis with 6 coupled channels");
    }

    @Test
    void theLengthIsThatOfTheSource() throws IOException {
        assertThat(files.read(oggenc("-c note=" + "x".repeat(100_000)), 1)).hasSize(LossyFiles.SOURCE_SAMPLES);
        // In these two files all the sound is on one page. ffmpeg 5.1 gets the length of such a file wrong.
        assertThat(files.read(oggenc("--downmix --resample 16000"), 1)).hasSize(24_004);
        assertThat(files.read(ffmpeg("-af atrim=end_sample=3001 -c:a libvorbis"), 1))
                .hasSize(3001);
    }

    @Test
    void videoIsPassedOver() throws IOException {
        float[] alone = files.read(ffmpeg("-c:a libvorbis"), 1);
        byte[] film = ffmpeg("-f lavfi -i color=s=16x16:d=1 -c:v libtheora -c:a libvorbis");
        assertThat(files.read(film, 1)).isEqualTo(alone);
        assertThat(files.warnings).isEmpty();
    }

    @Test
    void chainedStreamsFollowOneAnotherUnlessTheirFormatChanges() throws IOException {
        byte[] first = oggenc("-s 1 -q 1");
        byte[] second = oggenc("-s 2 -q 7");
        FloatBuffer both = FloatBuffer.allocate(2 * LossyFiles.SOURCE_SAMPLES);
        both.put(files.read(first, 1)).put(files.read(second, 1));
        assertThat(files.read(joined(first, second), 1)).isEqualTo(both.array());
        files.assertSegmentsMatch(joined(first, second), 48_000);
        byte[] slower = joined(first, oggenc("--resample 16000"));
        assertThatThrownBy(() -> files.read(slower, 1)).hasMessageContaining("rate changes from 48000 to 16000 Hz");
    }

    @ParameterizedTest
    @CsvSource({"libopus, Opus", "flac, Ogg FLAC"})
    void otherCodecsAreRefusedByName(String codec, String name) throws IOException {
        byte[] file = ffmpeg("-c:a " + codec);
        assertThatThrownBy(() -> files.read(file, 1)).hasMessageContainingAll("is " + name + ",", "ffmpeg");
    }

    @Test
    void cutsAndDamageAreReported() throws IOException {
        byte[] file = oggenc("-q 8");
        files.assertCutsAreReported(file);
        for (int at = 30; at < file.length; at += file.length / 11) {
            byte[] damaged = file.clone();
            damaged[at] ^= 4;
            assertThatThrownBy(() -> files.read(damaged, 1)).hasMessageContaining("damaged Ogg page");
        }
        String text = new String(file, StandardCharsets.ISO_8859_1);
        int page = text.indexOf("OggS", file.length / 2);
        byte[] gap = joined(
                Arrays.copyOf(file, page), Arrays.copyOfRange(file, text.indexOf("OggS", page + 1), file.length));
        assertThatThrownBy(() -> files.read(gap, 1)).hasMessageContaining("damaged Ogg page");
    }
}
