package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The packaged jar in a JVM of its own, with one option. What it prints goes to files in a folder. */
record Jvm(Path folder) {
    Process start(String option, Object... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, option, "-jar", "target/cepstra.jar"));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
    }

    Run run(String option, Object... arguments) throws IOException, InterruptedException {
        int status = start(option, arguments).waitFor();
        return Run.printed(status, Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
    }
}
