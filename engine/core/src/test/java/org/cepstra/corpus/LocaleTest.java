package org.cepstra.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests file names in the C locale, where the JVM can encode only ASCII. Many containers use that locale. */
class LocaleTest {
    @Test
    void namesInAnyScriptGiveTheirOwnLabels(@TempDir Path folder) throws IOException {
        for (String name : List.of("是/a.wav", "否/a.wav", "否/否_安_1.wav")) {
            Path file = Path.of(
                    URI.create(folder.toUri() + URI.create("words/" + name).toASCIIString()));
            Files.createDirectories(file.getParent());
            Files.createFile(file);
        }
        Files.writeString(folder.resolve("list.txt"), "words/是/a.wav\nwords/否/否_安_1.wav\n");
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Lister.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        java.environment().put("LC_ALL", "C");
        String output = new String(java.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(output.lines())
                .containsSubsequence(
                        "words/否/a.wav 否 null true",
                        "words/否/否_安_1.wav 否 安 true",
                        "words/是/a.wav 是 null true",
                        "words/是/a.wav 是 null true",
                        "words/否/否_安_1.wav 否 安 true");
    }

    static final class Lister {
        private Lister() {}

        static void main() throws IOException {
            for (String source : List.of("words", "list.txt")) {
                for (Utterance u : Corpus.read(Path.of(source))) {
                    String line = u.name() + " " + u.label() + " " + u.speaker() + " " + Files.exists(u.file()) + "\n";
                    System.out.write(line.getBytes(StandardCharsets.UTF_8));
                }
            }
        }
    }
}
