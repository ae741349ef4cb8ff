package org.cepstra.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.audio.AudioOptions;
import org.cepstra.featurefile.MatrixRange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the times, channels and empty transcripts in manifests, and the overlap of training and test data. */
class SegmentsTest extends CorpusFixture {
    @BeforeEach
    void recording() throws IOException {
        record("a.wav");
    }

    private List<Utterance> manifest(String text) throws IOException {
        write("m.txt", text);
        return utterances("m.txt");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "path,offset,duration~a.wav,1.9,1.3|1.9|3.2",
                "path,offset~a.wav,1.9|1.9|Infinity",
                "path,start,end~a.wav,1.9,3.2|1.9|3.2",
                "Path;Begin Time (s);End Time (s)~a.wav;1,9;3,2|1.9|3.2",
                "path,start_time,end_time~a.wav,00:00:01.9,0:03.2|1.9|3.2",
                "path,start_ms,end_ms~a.wav,1900,3200|1.9|3.2",
                "path,start,end,duration~a.wav,1900,3200,1.3|1.9|3.2",
                "path,onset,offset~a.wav,1.9,3.2|1.9|3.2",
                "path,start_sample,end_sample~a.wav,15200,25600|1.9|3.2",
                "ID,duration,wav,start,stop~u,4.0,a.wav,15200,25600|1.9|3.2",
                "wav,start,stop~a.wav,1,2|1|2",
                "path;start;end~a.wav;１.９;1,003.2|1.9|1003.2",
                "path,end~a.wav,3.2|0|3.2",
                "path,start,end~a.wav,1.9,-1|1.9|Infinity",
                "path,start,end~a.wav,,|0|Infinity",
                "path,duration~a.wav,3.99|0|Infinity",
                "{\"audio_filepath\": \"a.wav\", \"start\": \"1.9\", \"duration\": 1.3}|1.9|3.2",
                "{\"wav\": {\"file\": \"a.wav\", \"start\": 15200, \"stop\": 25600}}|1.9|3.2"
            })
    void timesAreUsedUnderTheirUsualNames(String text, double start, double end) throws IOException {
        Utterance segment = manifest(text).getFirst();
        assertThat(segment.start()).isEqualTo(start);
        assertThat(segment.end()).isCloseTo(end, within(1e-12));
        assertThat(segment.name()).matches(start == 0 ? "a.wav" : "a.wav@1([.,]9)?");
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "path,start_frame~a.wav,190|start_frame",
                "path,start_time~a.wav,2020-01-01T10:00~a.wav,2020-01-02T10:00|start_time",
                "path,duration~a.wav,1.3|duration",
                "path,offset,duration,start~a.wav,0,4,60|start",
                "path,channel~a.wav,telephone|channel",
                "{\"path\": \"a.wav\", \"channel\": [0, 1]}|channel"
            })
    void aColumnThatCannotBeUsedGetsOneWarning(String text, String column) throws IOException {
        assertThat(manifest(text).getFirst().start()).isZero();
        assertThat(warnings).singleElement().asString().contains("the column " + column + " is not used");
    }

    @Test
    void aRowWithImpossibleTimesFailsAlone() throws IOException {
        assertThat(manifest("path,start,end~a.wav,3,2~a.wav,NaN,2~a.wav,2,3"))
                .extracting(item -> item.refusal().isPresent())
                .containsExactly(true, true, false);
    }

    @ParameterizedTest
    @CsvSource({"channel,2,1", "Channel ID,1,0", "channel,B,A", "channel,right,left", "channel_selector,1,0"})
    void channels(String column, String second, String first) throws IOException {
        assertThat(manifest("path," + column + "~a.wav," + second + "~a.wav," + first + "~a.wav,"))
                .extracting(item -> item.audioOptions().channel().orElse(0))
                .containsExactly(2, 1, 0);
    }

    @Test
    void anEmptyTranscriptDiffersFromAMissingOne() throws IOException {
        assertThat(manifest("path,label~a.wav,~a.wav,one two").getFirst().label())
                .isEmpty();
        assertThat(manifest("path,label~a.wav,~a.wav,yes").getFirst().label()).isNull();
        assertThat(manifest("path\ttext~a.wav\t~a.wav"))
                .extracting(Utterance::label)
                .containsExactly("", null);
        assertThat(manifest("{\"path\": \"a\", \"text\": \"\"}~{\"path\": \"a\", \"text\": null}"))
                .extracting(Utterance::label)
                .containsExactly("", null);
    }

    @Test
    void whatTheTestDataShareIsLeftOutOfTraining() throws IOException {
        Utterance whole = Utterance.of(root.resolve("a.wav"));
        Utterance linked = Utterance.of(Files.createLink(root.resolve("hard.wav"), whole.file()));
        Utterance test = Utterance.of(Files.createSymbolicLink(root.resolve("soft.wav"), whole.file()))
                .withSegment(1, 2)
                .withAudioOptions(AudioOptions.defaults().withChannel(1));
        Utterance matrix = Utterance.of(write("x.ark", "")).withOffset(5);
        List<Utterance> apart = List.of(
                whole.withSegment(0, 1),
                whole.withAudioOptions(AudioOptions.defaults().withChannel(2)),
                matrix.withOffset(90),
                matrix.withRange(MatrixRange.parse("[10:19]")));
        List<Utterance> training = new ArrayList<>(apart);
        training.addAll(List.of(whole, linked.withSegment(1.9, 3), matrix));
        assertThat(Corpus.withoutTest(training, List.of(test, matrix.withRange(MatrixRange.parse("[0:9]"))), this))
                .isEqualTo(apart);
        assertThat(warnings).singleElement().asString().startsWith("3 of the 7 training recordings");
        assertThat(Corpus.withoutTest(List.of(whole), List.of(linked), this)).containsExactly(whole);
        assertThat(warnings.getLast()).contains("only how well the model fits its training data");
    }
}
