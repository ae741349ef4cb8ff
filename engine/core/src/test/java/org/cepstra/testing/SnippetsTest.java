package org.cepstra.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The Java in the README, the manual and the Javadoc compiles, and uses nothing but the exported packages. */
class SnippetsTest {
    private static final Path ROOT = Path.of(System.getProperty("cepstra.root"));
    private static final Pattern SNIPPET =
            Pattern.compile("(?s)```java\n(.*?)```|\\{@snippet :\n(.*?)\n *\\* }\n *\\*(?:/|\n)");

    /** What a snippet may take as given. */
    private static final String FIELDS = "Backend backend; Recognizer recognizer; Model model; Audio audio;"
            + " float[] samples; InputStream microphone;";

    @TempDir
    Path folder;

    static Stream<Path> files() throws IOException {
        List<Path> found = new ArrayList<>();
        for (String place : List.of("README.md", "docs", "engine/core/src/main", "kernels/api/src/main")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(place))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    // That page is compiled where Spark is.
                    if (!file.endsWith("spark.md")
                            && file.toString().matches(".*\\.(md|java)")
                            && SNIPPET.matcher(Files.readString(file)).find()) {
                        found.add(ROOT.relativize(file));
                    }
                }
            }
        }
        return found.stream();
    }

    @ParameterizedTest
    @MethodSource("files")
    void compiles(Path file) throws IOException {
        String imports = Pattern.compile("exports (.*);")
                .matcher(Files.readString(ROOT.resolve("engine/core/src/main/java/module-info.java"))
                        + "exports org.cepstra.kernels;")
                .results()
                .map(exported -> "import " + exported.group(1) + ".*;")
                .collect(Collectors.joining());
        String methods = SNIPPET.matcher(Files.readString(ROOT.resolve(file)))
                .results()
                .map(snippet -> "void at" + snippet.start() + "() throws Exception {\n"
                        + (snippet.group(1) != null
                                ? snippet.group(1)
                                : snippet.group(2).replaceAll("(?m)^ *\\*", "")) + "\n}")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Snippets.java"),
                "import module java.base;" + imports + "class Snippets {" + FIELDS + methods + "}");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", source.toString());
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }
}
