package org.cepstra.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.BackendProvider;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.DeviceActivity;

/**
 * Starts a second JVM under TornadoVM, and asks it for measurements. One such JVM serves them all, because each new one
 * would compile every kernel again. A request is a line of words, and its answer is a line of JSON.
 */
final class DeviceRun implements AutoCloseable {
    static final String BACKEND = "tornado";

    private static final String ANSWER = "answer ";
    private static final String FAILURE = "failure ";
    private static final Gson JSON = new Gson();

    private final Process process;

    /**
     * A workload's time on the default device.
     *
     * @param seconds for one item
     * @param parts see {@link Measurement#parts}
     */
    record Result(double seconds, Map<String, Double> parts) {}

    private DeviceRun(Process process) {
        this.process = process;
    }

    /**
     * Starts the JVM, which does nothing until it is asked. Returns nothing unless bin/bench has found an SDK.
     *
     * @param profiled whether TornadoVM tells transfers and kernels apart, for which it must wait after each of them
     */
    static Optional<DeviceRun> start(Digits digits, boolean profiled) throws IOException {
        String options = Objects.requireNonNullElse(System.getenv("CEPSTRA_TORNADO_ARGUMENTS"), "");
        if (options.isBlank()) {
            return Optional.empty();
        }
        List<String> command = new ArrayList<>(List.of(
                Processes.JAVA,
                "-Dcepstra.device.profile=" + profiled,
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow"));
        command.addAll(options.lines().filter(option -> !option.isBlank()).toList());
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                DeviceRun.class.getName(),
                digits.folder().toString(),
                digits.work().toString()));
        return Optional.of(new DeviceRun(new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()));
    }

    Result measure(Workload workload, Effort effort) throws IOException {
        return ask("time", workload.name(), effort, Result.class);
    }

    List<String> devices() throws IOException {
        return List.of(ask("list", "devices", Effort.CHECK, String[].class));
    }

    Survey survey(int device, Effort effort) throws IOException {
        return ask("survey", Integer.toString(device), effort, Survey.class);
    }

    private <T> T ask(String verb, String subject, Effort effort, Class<T> type) throws IOException {
        process.outputWriter()
                .append(String.join(" ", verb, subject, JSON.toJson(effort)) + "\n")
                .flush();
        String reply = process.inputReader()
                .lines()
                .filter(line -> line.startsWith(ANSWER) || line.startsWith(FAILURE))
                .findFirst()
                .orElse(FAILURE + "its JVM ended");
        if (reply.startsWith(FAILURE)) {
            throw new IllegalStateException(
                    BACKEND + " could not " + verb + " " + subject + ": " + reply.substring(FAILURE.length()));
        }
        return JSON.fromJson(reply.substring(ANSWER.length()), type);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    /** Runs in the second JVM, and answers each request on its standard input. */
    public static void main(String[] args) {
        Digits digits = new Digits(Path.of(args[0]), Path.of(args[1]));
        for (String line = IO.readln(); line != null; line = IO.readln()) {
            String[] words = line.split(" ", 3);
            try {
                IO.println(ANSWER
                        + JSON.toJson(answer(words[0], words[1], JSON.fromJson(words[2], Effort.class), digits)));
            } catch (IllegalArgumentException | IllegalStateException failure) {
                IO.println(FAILURE + failure.getMessage());
            }
        }
    }

    private static Object answer(String verb, String subject, Effort effort, Digits digits) {
        if (verb.equals("time")) {
            return time(Catalogue.find(subject, digits).fillingDevice(), effort);
        }
        BackendProvider provider = Backends.providers().stream()
                .filter(candidate -> candidate.name().equals(BACKEND))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("it is not built"));
        provider.obstacle().ifPresent(obstacle -> {
            throw new IllegalStateException(obstacle);
        });
        if (verb.equals("list")) {
            return provider.devices();
        }
        int device = Integer.parseInt(subject);
        String name = provider.devices().get(device);
        return Survey.of(name, provider.create(device), OpenCl.open(name), effort, DeviceWorkload.SIZES);
    }

    /** Times a workload. The shares of transfers and of kernels are averaged over all the timed runs. */
    private static Result time(Workload workload, Effort effort) {
        Backend backend = Backends.named(BACKEND);
        double[] expected = workload.expected();
        Job job = workload.on(backend);
        job.run().run();
        workload.check(BACKEND, expected, job.answer().get());
        Harness.leastSeconds(job.run(), effort.isTimed() ? 1 : 0); // for the JIT compiler

        DeviceActivity before = backend.activity().orElseThrow();
        double[] spent = new double[1];
        double seconds = InProcessBenchmark.seconds(() -> spent[0] += Harness.leastSeconds(job.run(), 0), effort)
                / workload.items();
        DeviceActivity timed = backend.activity().orElseThrow().since(before);
        workload.check(BACKEND, expected, job.answer().get());
        Map<String, Double> parts = new LinkedHashMap<>();
        parts.put("compile", backend.activity().orElseThrow().compileNanos() / 1e9);
        parts.put("transfer", seconds * timed.transferNanos() / 1e9 / spent[0]);
        parts.put("kernel", seconds * timed.kernelNanos() / 1e9 / spent[0]);
        return new Result(seconds, parts);
    }
}
