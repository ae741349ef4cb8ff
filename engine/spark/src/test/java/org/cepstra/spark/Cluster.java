package org.cepstra.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A standalone Spark cluster on loopback: a master and two workers of one core, each in a JVM of its own. */
final class Cluster implements AutoCloseable {
    private static final Path HOME = Path.of("target/spark").toAbsolutePath();

    private final Path folder;
    private final List<Process> processes = new ArrayList<>();
    private final String url;

    Cluster(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        Files.writeString(HOME.resolve("RELEASE"), ""); // by which Spark's launcher knows an installation
        start(
                "master",
                "org.apache.spark.deploy.master.Master",
                "--host",
                "127.0.0.1",
                "--port",
                "0",
                "--webui-port",
                "0");
        url = await("master", "spark://127\\.0\\.0\\.1:\\d+");
        for (String name : List.of("worker1", "worker2")) {
            start(
                    name,
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    "127.0.0.1",
                    "--webui-port",
                    "0",
                    "--cores",
                    "1",
                    "--memory",
                    "1g",
                    "--work-dir",
                    folder.resolve(name).toString(),
                    url);
        }
        await("worker1", "Successfully registered");
        await("worker2", "Successfully registered");
    }

    String url() {
        return url;
    }

    /** Starts a class of Spark's, whose output goes to {@code NAME.out} and whose log to {@code NAME.log}. */
    Process start(String name, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of(System.getProperty("cepstra.root"), "config/spark.args"),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                HOME.resolve("jars") + "/*"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", HOME.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", "127.0.0.1",
                        "SPARK_LOCAL_DIRS", folder.toString(),
                        "JAVA_HOME", System.getProperty("java.home")));
        processes.add(builder.start());
        return processes.getLast();
    }

    /** Waits until a log has a match, and returns that. */
    String await(String name, String pattern) throws IOException, InterruptedException {
        while (true) {
            Matcher found = Pattern.compile(pattern).matcher(log(name));
            if (found.find()) {
                return found.group();
            }
            assertThat(processes.getLast().isAlive()).as(log(name)).isTrue();
            Thread.sleep(20);
        }
    }

    String log(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".log"), StandardCharsets.ISO_8859_1);
    }

    /** Kills the first worker's executor, which is that worker's only child. */
    void killAnExecutor() {
        List<ProcessHandle> executors = processes.get(1).children().toList();
        assertThat(executors).isNotEmpty();
        executors.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        for (Process process : processes.reversed()) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
