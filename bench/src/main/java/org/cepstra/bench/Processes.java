package org.cepstra.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs other programs, and waits for them to finish. */
final class Processes {
    /** The root of the checkout. */
    static final Path ROOT = Path.of(System.getProperty("cepstra.root", "."));

    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Processes() {}

    /** Runs this checkout's {@code bin/cepstra} on the current JDK, and returns its standard output. */
    static String cepstra(Object... arguments) {
        return launch("cepstra", "", arguments);
    }

    /** Runs the named launcher in {@code bin} with extra JVM options, and returns its standard output. */
    static String launch(String name, String options, Object... arguments) {
        Path launcher = ROOT.resolve("bin", name);
        return run(
                Stream.concat(Stream.of(launcher), Stream.of(arguments))
                        .map(Object::toString)
                        .toList(),
                options);
    }

    static String run(List<String> command) {
        return run(command, "");
    }

    /** Returns the standard output, and throws with the standard error if the program fails. */
    private static String run(List<String> command, String options) {
        try {
            ProcessBuilder builder = new ProcessBuilder(command);
            builder.environment().merge("CEPSTRA_OPTS", options, (given, ours) -> given + " " + ours);
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            Path errors = Files.createTempFile("cepstra-bench", ".err");
            try {
                Process process = builder.redirectError(errors.toFile()).start();
                String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                if (process.onExit().join().exitValue() != 0) {
                    throw new IllegalStateException(command.getFirst() + " failed: "
                            + Files.readString(errors).strip());
                }
                return output;
            } finally {
                Files.delete(errors);
            }
        } catch (IOException unstarted) {
            throw new IllegalStateException(unstarted.getMessage(), unstarted);
        }
    }
}
