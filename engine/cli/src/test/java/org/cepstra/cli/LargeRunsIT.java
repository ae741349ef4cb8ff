package org.cepstra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.audio.WavWriter;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar in a small heap, and under a kill. */
@Timeout(240)
class LargeRunsIT {
    @TempDir
    static Path folder;

    private static Jvm jvm;
    private static Path data;
    private static Path model;

    @BeforeAll
    static void train() throws Exception {
        jvm = new Jvm(folder);
        data = folder.resolve("data");
        model = folder.resolve("words.model");
        SyntheticCorpus.write(data, 0, 4, 2, 0);
        jvm.run("-Xmx256m", "train", data, "-o", model, "--mixtures", 1, "--method", "phone-hmm");
    }

    /** Round and round the corpus. */
    private static Path manifest(int rows, String more) throws IOException {
        List<Utterance> corpus = Corpus.read(data);
        return Files.writeString(
                folder.resolve(rows + ".tsv"),
                IntStream.range(0, rows)
                        .mapToObj(i -> corpus.get(i % corpus.size()))
                        .map(utterance -> utterance.file() + "\t" + utterance.label() + "\n")
                        .collect(Collectors.joining("", "path\tlabel\n" + more, "")));
    }

    @Test
    void aKilledRunIsFinishedWithTheSameFile() throws Exception {
        Path manifest = manifest(12_000, "gone.wav\tsee\n");
        Path whole = folder.resolve("whole.tsv");
        Path resumed = folder.resolve("resumed.tsv");
        assertThat(jvm.run("-Xmx48m", "recognize", model, manifest, "-o", whole).status())
                .isEqualTo(1);
        Process broken = jvm.start("-Xmx48m", "recognize", model, manifest, "-o", resumed, "--threads", 1);
        try {
            Path journal = folder.resolve("resumed.tsv.cepstra-journal");
            while (!Files.exists(journal) || Files.readAllLines(journal).size() < 5) {
                Thread.sleep(10);
            }
        } finally {
            broken.destroyForcibly().waitFor();
        }
        assertThat(resumed).doesNotExist();
        Run run = jvm.run("-Xmx48m", "recognize", model, manifest, "-o", resumed, "--resume");
        assertThat(run.err()).contains("resuming after", "gone.wav: no such file");
        assertThat(run.status()).isEqualTo(1);
        assertThat(resumed).hasSameBinaryContentAs(whole);
        assertThat(folder).isDirectoryNotContaining("glob:**.cepstra-*");
    }

    /** Their features take 70 MB or so. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--mixtures=1 --iterations=1 --normalize=speaker",
                "--method=vq --codewords=2 --set=cepstra=23,deltas=3"
            })
    void featuresThatOutgrowTheHeapGiveTheSameModel(String options) throws Exception {
        for (String heap : List.of("-Xmx64m", "-Xmx1g")) {
            Object[] command = Stream.concat(
                            Stream.of("train", manifest(4500, ""), "-o", folder.resolve(heap)),
                            Stream.of(options.split(" ")))
                    .toArray();
            assertThat(jvm.run(heap, command).err()).isEmpty();
        }
        assertThat(folder.resolve("-Xmx64m")).hasSameBinaryContentAs(folder.resolve("-Xmx1g"));
    }

    @Test
    void tenMinutesAreAlignedInHalfAGigabyteAndMadeIntoFeaturesInFarLess() throws Exception {
        List<Utterance> corpus = Corpus.read(data);
        FloatBuffer samples = FloatBuffer.allocate(600 * 16_000);
        StringJoiner text = new StringJoiner(" ");
        for (int second = 0; second < 600; second++) {
            Utterance word = corpus.get(second * 7 % corpus.size());
            samples.put(AudioReader.read(word.file()).samples());
            text.add(word.label());
        }
        Path recording = Files.write(folder.resolve("long.wav"), WavWriter.encode(new Audio(samples.array(), 16_000)));
        assertThat(jvm.run("-Xmx512m", "align", model, recording, "--text", text)
                        .out()
                        .lines()
                        .map(line -> (int) Double.parseDouble(line.split(" ")[2])))
                .containsExactlyElementsOf(IntStream.range(0, 600).boxed().toList());
        assertThat(jvm.run("-Xmx32m", "features", recording, "-o", folder.resolve("long.npy"))
                        .err())
                .isEmpty();
        assertThat(folder.resolve("long.npy")).hasSize(128 + 59_998 * 39 * 4);
        assertThat(jvm.run("-Xmx32m", "recognize", model, recording).err())
                .contains("too long", "-Xmx")
                .hasLineCount(1);
    }
}
