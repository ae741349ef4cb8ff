package org.cepstra.recognizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cepstra.audio.WavWriter;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Listener;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.io.InputException;
import org.cepstra.parallel.Workers;
import org.cepstra.testing.Signals;
import org.cepstra.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded damage to every kind of file that Cepstra reads. The build runs this in a heap of 64 MB. Each file must be
 * used, or be refused in one line: no hang, no exhausted heap and no other exception.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InSmallHeap {
    private static final int TRIALS = 600;
    private static final Path MODELS = Path.of("src/test/resources/models");
    private static final int[] EXTREMES = {
        0, -1, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7F7F_7F7F, 0x0100_0000, 0xFFFF
    };

    @TempDir
    Path folder;

    private interface Use {
        void of(Path file) throws IOException;
    }

    /** Half of all changes fall near the start, where the headers are. */
    private static byte[] mutate(byte[] original, Random random) {
        byte[] bytes = original.clone();
        for (int change = random.nextInt(3); change >= 0 && bytes.length > 8; change--) {
            int at = random.nextInt(random.nextBoolean() ? Math.min(120, bytes.length - 4) : bytes.length - 4);
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 ->
                    bytes = ByteBuffer.allocate(2 * bytes.length - at)
                            .put(bytes)
                            .put(bytes, at, bytes.length - at)
                            .array();
                case 2 -> ByteBuffer.wrap(bytes).putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
                case 3 -> bytes[at] = (byte) "\"\n\t,9{\\-|".charAt(random.nextInt(9));
                case 4 -> bytes[at] = (byte) random.nextInt();
                default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
            }
        }
        return bytes;
    }

    private void damage(String name, byte[] original, Use use) throws IOException {
        use.of(Files.write(folder.resolve(name), original));
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            try {
                use.of(Files.write(folder.resolve(name), mutate(original, random)));
            } catch (InputException clear) {
                assertThat(clear.getMessage()).isNotBlank().doesNotContain("Exception", "null", "out of bounds");
                refused++;
            } catch (RuntimeException | Error other) {
                throw new AssertionError(name + ", trial " + trial, other);
            }
        }
        assertThat(refused).isPositive();
    }

    private static Use scoring(Recognizer recognizer) {
        return file -> {
            List<Outcome> outcomes = new ArrayList<>();
            recognizer.recognize(
                    Corpus.read(List.of(file), _ -> {}),
                    Threshold.NONE,
                    new Workers(1),
                    Listener.SILENT,
                    outcomes::add);
            if (outcomes.getFirst() instanceof Outcome.Failed failed) {
                throw new InputException(failed.reason());
            }
        };
    }

    private static Recognizer recognizer() throws IOException {
        return Recognizer.load(MODELS.resolve("gmm-hmm-v1.model"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.wav, -b 16",
        "b.wav, -e float -c 3",
        "c.flac, -c 2",
        "d.aiff, -b 24",
        "e.au, -e mu-law",
        "f.sph, -b 16"
    })
    void audio(String name, String options) throws IOException {
        Files.write(folder.resolve("source.wav"), WavWriter.encode(Signals.noise(5000)));
        Tools.run(folder, "sox -R source.wav " + options + " " + name);
        damage(name, Files.readAllBytes(folder.resolve(name)), scoring(recognizer()));
    }

    @ParameterizedTest
    @CsvSource({"a.mp3, lame -b 64 source.wav", "b.ogg, oggenc -s 1 source.wav -o"})
    void lossyAudio(String name, String encoder) throws IOException {
        Files.write(folder.resolve("source.wav"), WavWriter.encode(Signals.noise(5000)));
        Tools.run(folder, encoder + " " + name);
        damage(name, Files.readAllBytes(folder.resolve(name)), scoring(recognizer()));
    }

    @ParameterizedTest
    @EnumSource(FeatureFormat.class)
    void features(FeatureFormat format) throws IOException {
        Recognizer recognizer = recognizer();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        format.write(
                recognizer.features(Signals.noise(1000)), recognizer.model().frontEnd(), file);
        damage("f." + format.extension(), file.toByteArray(), scoring(recognizer));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "m.csv#UTF-8#Digits~path,label,speaker~\"a, b.wav\",sí,ann~c\\d.wav,no,bo~x.ark:12,no,~",
                "m.tsv#UTF-16#path\tlabel~a.wav\tyes~b.wav\t\"no\"~",
                "m.jsonl#UTF-8#{\"path\": \"a.wav\", \"offset\": 1, \"duration\":"
                        + " 2}~{\"audio\": {\"path\": \"b\"}, \"text\": \"x\"}~",
                "m.txt#UTF-8#yes/a.wav~no/7_ann_1.wav~",
                "wav.scp#UTF-8#a a.wav~b sox b.wav -t wav - |~c c.ark:5~",
                "segments#UTF-8#u1 a 0.5 1.5~u2 a 2 -1 0~"
            })
    void lists(String name, String charset, String text) throws IOException {
        Files.writeString(folder.resolve("wav.scp"), "a a.wav\n");
        damage(
                name,
                text.replace('~', '\n').getBytes(charset),
                file -> Corpus.read(List.of(name.equals("segments") ? folder : file), _ -> {}));
    }

    @Test
    void lexiconsAndLanguageModels() throws IOException {
        Model model = Model.load(MODELS.resolve("phone-hmm-v1.model"));
        damage(
                "words.dic",
                "seal S IY L\nseal(2) S IY AH L\nsaws S AO S\n".getBytes(StandardCharsets.UTF_8),
                file -> new Recognizer(
                        model.withDecoding(DecodingOptions.defaults().withLexicon(file), _ -> {})));
        damage(
                "words.arpa",
                ConnectedSpeechTest.ARPA.getBytes(StandardCharsets.UTF_8),
                file -> new Recognizer(
                        model.withDecoding(DecodingOptions.defaults().withLanguageModel(file), _ -> {})));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gmm-hmm", "vq-hmm", "dtw", "dtw-indices", "vq", "lp-hmm", "phone-hmm"})
    void models(String name) throws IOException {
        damage(name, Files.readAllBytes(MODELS.resolve(name + "-v1.model")), file -> new Recognizer(Model.load(file)));
    }

    @Test
    void whatTheHeapCannotHoldIsRefused() throws IOException {
        // A few kilobytes that decode to an hour.
        Tools.run(folder, "sox -D -n -r 8000 -b 16 hour.flac trim 0 3600");
        assertThatThrownBy(() -> scoring(recognizer()).of(folder.resolve("hour.flac")))
                .hasMessageContaining("too long");
        try (RandomAccessFile file = new RandomAccessFile(
                Files.copy(MODELS.resolve("vq-v1.model"), folder.resolve("large"))
                        .toFile(),
                "rw")) {
            file.setLength(1L << 31);
        }
        assertThatThrownBy(() -> Model.load(folder.resolve("large"))).hasMessageContaining("larger than");
    }
}
