package org.cepstra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar in JVMs of its own, for what depends on how a JVM starts or ends. */
class PackagedJarIT {

    @TempDir
    Path folder;

    private Run run(String option, Object... arguments) throws IOException, InterruptedException {
        return new Jvm(folder).run(option, arguments);
    }

    @Test
    void simdNeedsNoFlagAndPrintsNoWarning() throws Exception {
        Run run = run("-Xmx256m", "backends", "--json");
        assertThat(run.err()).isEmpty();
        assertThat(run.json().get("backend").getAsString()).isEqualTo("simd");
    }

    @ParameterizedTest
    @CsvSource({"-XX:TieredStopAtLevel=1, C2", "-XX:-UseFMA, FMA"})
    void aJvmThatCannotVectoriseUsesTheReferenceAndSaysWhy(String option, String reason) throws Exception {
        SyntheticCorpus.write(folder.resolve("data"), 0, 6, 2, 0);
        Run auto = run(option, "train", folder.resolve("data"), "-o", folder.resolve("model"));
        assertThat(auto.out()).contains("on reference");
        assertThat(auto.err()).contains(reason);
        run(option, "recognize", folder.resolve("model"), folder.resolve("data"), "--backend", "simd")
                .assertRefused(reason);
    }

    @Test
    void numbersDoNotFollowTheLocale() throws Exception {
        assertThat(run("-Duser.language=de", "demo").out()).containsPattern("Accuracy: \\d+\\.\\d\\d%");
    }

    @Test
    @Timeout(120)
    void aKilledTrainingRunLeavesTheEarlierModel() throws Exception {
        SyntheticCorpus.write(folder.resolve("data"), 0, 6, 2, 0);
        Files.createFile(folder.resolve("data/she_voice9_0.wav")); // its report shows that the work has begun
        Path model = Files.writeString(folder.resolve("model"), "earlier");
        Process training = new Jvm(folder)
                .start(
                        "-Xmx256m",
                        "train",
                        folder.resolve("data"),
                        "-o",
                        model,
                        "--iterations",
                        1000,
                        "--mixtures",
                        64);
        try {
            while (Files.size(folder.resolve("err")) == 0) {
                Thread.sleep(20);
            }
            assertThat(training.isAlive()).isTrue();
        } finally {
            training.destroyForcibly().waitFor();
        }
        assertThat(model).hasContent("earlier");
    }
}
