package org.cepstra.recognizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioOptions;
import org.cepstra.audio.AudioReader;
import org.cepstra.audio.RawFormat;
import org.cepstra.audio.WavWriter;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.memory.ScratchPool;
import org.cepstra.testing.Sentences;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a server needs of a recogniser. */
class EmbeddingTest {
    @TempDir
    static Path folder;

    private static Recognizer recognizer;
    private static byte[] file;
    private static Audio clip;
    private static short[] shorts;

    @BeforeAll
    static void train() throws IOException {
        recognizer = new Recognizer(Sentences.wordModel(folder));
        file = Files.readAllBytes(folder.resolve("moon_voice1_0.wav"));
        clip = AudioReader.read(folder.resolve("moon_voice1_0.wav"));
        shorts = new short[clip.samples().length];
        ByteBuffer.wrap(file, 44, file.length - 44)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer()
                .get(shorts);
    }

    @Test
    void everyFormOfAClipGivesTheSameAnswer() throws IOException {
        List<Hypothesis> expected = recognizer.recognize(clip).top(8);
        ByteBuffer direct =
                ByteBuffer.allocateDirect(file.length + 3).position(3).put(file).position(3);
        AudioOptions raw = AudioOptions.defaults().withRaw(new RawFormat(16_000));
        assertThat(List.of(
                        recognizer.recognize(clip.samples(), 16_000),
                        recognizer.recognize(shorts, 16_000),
                        recognizer.recognize(direct),
                        recognizer.recognize(ByteBuffer.wrap(file).asReadOnlyBuffer()),
                        recognizer.recognize(ByteBuffer.wrap(file, 44, file.length - 44), raw),
                        recognizer.recognize(new ByteArrayInputStream(file)),
                        recognizer.recognize(List.of(Signals.noise(999), clip)).getLast()))
                .allMatch(recognition -> recognition.top(8).equals(expected));
        assertThat(expected.getFirst().label()).isEqualTo("moon");
        assertThat(direct.position()).isEqualTo(3);
        assertThat(recognizer
                        .recognize(ByteBuffer.wrap(WavWriter.encode(clip.resampled(44_100))))
                        .best()
                        .label())
                .isEqualTo("moon");
    }

    @Test
    void badInputRaisesWhatIsDocumented() {
        assertThatThrownBy(() -> recognizer.recognize(new short[10], 16_000))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("too short");
        assertThatThrownBy(() -> recognizer.recognize(new float[] {Float.NaN}, 16_000))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> recognizer.recognize(shorts, 0)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> recognizer.recognize(ByteBuffer.wrap(file, 0, 100)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too short");
        assertThatThrownBy(() -> recognizer.recognize(new ByteArrayInputStream(new byte[99])))
                .isInstanceOf(InputException.class);
    }

    @Test
    void aThousandVirtualThreadsGetTheAnswersOfOneAndShareAFewScratches() throws Exception {
        List<Audio> clips = SyntheticCorpus.eachWord();
        List<List<Hypothesis>> alone =
                clips.stream().map(one -> recognizer.recognize(one).top(8)).toList();
        Set<Scratch> scratches = ConcurrentHashMap.newKeySet();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            List<Future<List<Hypothesis>>> answers = IntStream.range(0, 1000)
                    .mapToObj(i -> threads.submit(() -> {
                        ScratchPool.use(0, scratches::add);
                        return recognizer.recognize(clips.get(i % 8)).top(8);
                    }))
                    .toList();
            for (int i = 0; i < 1000; i++) {
                assertThat(answers.get(i).get()).isEqualTo(alone.get(i % 8));
            }
        }
        assertThat(scratches.size()).isBetween(1, Runtime.getRuntime().availableProcessors());
    }

    @Test
    void aWarmRequestStartsNoThreadAndAllocatesLittle() throws Exception {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long started = threads.getTotalStartedThreadCount();
        recognizer.warmUp();
        ByteBuffer bytes = ByteBuffer.wrap(file);
        for (Callable<Recognition> request : List.<Callable<Recognition>>of(
                () -> recognizer.recognize(clip.samples(), 16_000),
                () -> recognizer.recognize(shorts, 16_000),
                () -> recognizer.recognize(bytes))) {
            long least = Long.MAX_VALUE;
            for (int i = 0; i < 20_000 && least >= 2048; i++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                request.call();
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least).isLessThan(2048);
        }
        assertThat(threads.getTotalStartedThreadCount()).isEqualTo(started);
    }

    private static List<String> listen(float[] samples, int chunk) {
        List<String> events = new ArrayList<>();
        AtomicInteger fed = new AtomicInteger();
        SpeechStream stream = new SpeechStream(recognizer, 16_000, Threshold.NONE, heard -> {
            assertThat(fed.get() / 16_000.0 - heard.end()).as("delay").isLessThan(0.15 + chunk / 16_000.0);
            assertThat(heard.features().columns()).isEqualTo(39);
            events.add(heard.recognition().best().label() + " " + heard.start() + " " + heard.end());
        });
        for (int at = 0; at < samples.length; at += chunk) {
            stream.accept(samples, at, fed.addAndGet(Math.min(chunk, samples.length - at)) - at);
        }
        stream.finish();
        return events;
    }

    @Test
    void aStreamAnswersAsEachWordEndsHoweverItIsCut() throws IOException {
        List<String> words = Collections.nCopies(7, List.of("llama", "she", "less", "moon")).stream()
                .flatMap(List::stream)
                .toList();
        List<Audio> parts = new ArrayList<>();
        for (String word : words) {
            parts.add(AudioReader.read(folder.resolve(word + "_voice2_1.wav")));
        }
        float[] samples = Sentences.join(parts).samples(); // longer than the stream's ring
        List<String> events = listen(samples, 160);
        assertThat(events.stream().map(event -> event.split(" ")[0])).containsExactlyElementsOf(words);
        assertThat(listen(samples, 1)).isEqualTo(events);
        assertThat(listen(samples, samples.length)).isEqualTo(events);
        assertThat(listen(new float[50_000], 1000)).isEmpty();
        assertThat(listen(Signals.sine(440, 16_000, 50_000).samples(), 1000)).isEmpty();
    }

    @Test
    void aMutedStartMergesNoWordsAndOtherSoundsGetNoAnswer() throws IOException {
        Random random = new Random(1);
        float[] word = Arrays.copyOfRange(clip.samples(), 0, 12_000);
        float[] samples = new float[160_000];
        for (int n = 1600; n < samples.length; n++) {
            samples[n] = (float) (n < 120_000 ? 0.003 : 0.05) * (float) random.nextGaussian()
                    + (n < 3 * word.length ? word[n % word.length] : 0)
                    + (n >= 60_000 && n < 60_320 ? random.nextFloat(-0.5f, 0.5f) : 0)
                    + (n >= 90_000 && n < 98_000 ? 0.3f * (float) Math.sin(n * 0.3) : 0);
        }
        assertThat(listen(samples, 1000)).hasSize(3).allMatch(event -> Double.parseDouble(event.split(" ")[2]) < 2.4);
    }

    @Test
    void anEventThatThrowsLosesNoSamples() {
        List<Double> starts = new ArrayList<>();
        SpeechStream stream = new SpeechStream(recognizer, 16_000, Threshold.NONE, heard -> {
            starts.add(heard.start());
            throw new IllegalStateException("mine");
        });
        for (int second = 0; second < 3; second++) {
            assertThatThrownBy(() -> stream.accept(clip.samples())).hasMessage("mine");
        }
        assertThat(starts.get(2) - starts.get(1)).isCloseTo(1, within(1e-9));
    }
}
