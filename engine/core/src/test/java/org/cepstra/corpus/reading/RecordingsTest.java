package org.cepstra.corpus.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.audio.Conversion;
import org.cepstra.audio.WavWriter;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.featurefile.MatrixRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An utterance's range, times and conversion are either applied or reported. */
class RecordingsTest {
    private static final Utterance AUDIO =
            Utterance.of("audio", ByteBuffer.wrap(WavWriter.encode(new Audio(new float[100], 16_000))));

    private final List<String> warnings = new ArrayList<>();

    @Test
    void featuresTakeARangeButNoTimes(@TempDir Path folder) throws IOException {
        Utterance whole = Utterance.of(Files.writeString(folder.resolve("a.csv"), "1,2\n3,4\n5,6\n"));
        Utterance part = whole.withRange(MatrixRange.parse("[1:2,1:1]"));
        assertThat(Recordings.features(part, FeatureFormat.CSV, warnings::add).data())
                .containsExactly(4, 6);
        assertThat(warnings).isEmpty();
        Recordings.features(whole.withSegment(1, 2), FeatureFormat.CSV, warnings::add);
        assertThat(warnings).singleElement().asString().contains("its times are not used");
    }

    @Test
    void audioTakesNoRange() {
        assertThatThrownBy(() -> Recordings.read(AUDIO.withRange(MatrixRange.parse("[1:2]")), warnings::add))
                .hasMessageContaining("applies only to features");
    }

    @Test
    void aConversionSetsTheRateThatAModelIsTrainedAt() throws IOException {
        assertThat(Recordings.sampleRate(AUDIO)).isEqualTo(16_000);
        assertThat(Recordings.sampleRate(AUDIO.withConversion(new Conversion(0, 1, 8000))))
                .isEqualTo(8000);
    }
}
