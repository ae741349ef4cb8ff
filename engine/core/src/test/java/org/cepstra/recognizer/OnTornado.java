package org.cepstra.recognizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.DeviceActivity;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.cepstra.testing.TestData;
import org.junit.jupiter.api.Test;

/** The digits under the real TornadoVM runtime. The build runs this when TORNADOVM_HOME is set. */
class OnTornado {
    private final Backend tornado = Backends.named("tornado");

    private static List<Utterance> split(String name) throws IOException {
        return Corpus.read(List.of(TestData.file("fsdd/" + name + ".tsv")), _ -> {});
    }

    private static List<String> decisions(Recognizer recognizer, List<Audio> clips) {
        return recognizer.recognize(clips, new Scratch()).stream()
                .map(recognition -> recognition.best().label())
                .toList();
    }

    @Test
    void trainsAndDecidesAsSimdDoesAndAWarmBatchMovesOnlySamplesAndTotals() throws IOException {
        Model model;
        try (Workers workers = new Workers(2)) {
            model = new Trainer(TrainingOptions.defaults(), tornado, workers).train(split("train"), Listener.SILENT);
            assertThat(new Recognizer(model, tornado)
                            .evaluate(split("test"), workers, Listener.SILENT)
                            .accuracy())
                    .isGreaterThanOrEqualTo(0.99);
        }
        List<Audio> clips = new ArrayList<>();
        for (Utterance utterance : split("test")) {
            clips.add(AudioReader.read(utterance.file()));
        }
        Recognizer recognizer = new Recognizer(model, tornado);
        assertThat(decisions(recognizer, clips))
                .isEqualTo(decisions(new Recognizer(model, Backends.named("simd")), clips));

        // Of a size that has not run before, and so small that the model's 200 KB would show.
        List<Audio> batch = clips.subList(0, 2);
        DeviceActivity before = tornado.activity().orElseThrow();
        decisions(recognizer, batch);
        DeviceActivity warm = tornado.activity().orElseThrow().since(before);
        long sampleBytes = 4L * (batch.get(0).samples().length + batch.get(1).samples().length);
        assertThat(before.compileNanos()).isPositive();
        assertThat(warm.compileNanos()).isZero();
        // The profiler counts an upload twice, for the array's header and for its body.
        assertThat(warm.bytesIn() / 2).isBetween(sampleBytes * 9 / 10, sampleBytes + 20_000);
        assertThat(warm.bytesOut()).as("the smallest staging array").isBetween(2L * 10 * 8, 1100L);
    }

    @Test
    void autoNeverTakesACpuDevice() {
        boolean hasGpu = Backends.providers().getFirst().devices().getFirst().contains("(GPU");
        assertThat(Backends.best(1e18).name()).isEqualTo(hasGpu ? "tornado" : "simd");
        assertThat(Backends.best().name()).isEqualTo("simd");
    }

    @Test
    void aDeviceThatIsNotThereIsRefused() {
        assertThatThrownBy(() -> Backends.named("tornado", 99)).hasMessageContaining("no device 99");
    }
}
