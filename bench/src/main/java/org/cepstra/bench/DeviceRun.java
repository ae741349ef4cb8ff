package org.cepstra.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.DeviceActivity;

/**
 * The workloads on a device, all in one JVM of TornadoVM's, since a fork for each would compile every kernel again. The
 * runtime's profiler tells compiling, transfers and kernels apart. This class is both ends of the pipe to that JVM.
 */
final class DeviceRun implements AutoCloseable {
    static final String BACKEND = "tornado";

    private static final String REPLY = "reply ";

    private final Process process;

    record Result(double seconds, Map<String, Double> parts) {}

    private DeviceRun(Process process) {
        this.process = process;
    }

    /** Empty unless bin/bench has found an SDK. The JVM does nothing until it is asked. */
    static Optional<DeviceRun> start(Digits digits) throws IOException {
        String options = Objects.requireNonNullElse(System.getenv("CEPSTRA_TORNADO_ARGUMENTS"), "");
        if (options.isBlank()) {
            return Optional.empty();
        }
        List<String> command = new ArrayList<>(
                List.of(Processes.JAVA, "-Dcepstra.device.profile=true", "--enable-native-access=ALL-UNNAMED"));
        command.addAll(options.lines().toList());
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
        process.outputWriter()
                .append(workload.name() + " " + effort.iterations() * effort.iterationMillis() + "\n")
                .flush();
        String reply = process.inputReader()
                .lines()
                .filter(line -> line.startsWith(REPLY))
                .findFirst()
                .orElse(REPLY + "its JVM ended")
                .substring(REPLY.length());
        if (!reply.matches("[-\\d.E ]+")) {
            throw new IllegalStateException(workload.name() + " failed on " + BACKEND + ": " + reply);
        }
        double[] seconds = Pattern.compile(" ")
                .splitAsStream(reply)
                .mapToDouble(Double::parseDouble)
                .toArray();
        Map<String, Double> parts = new LinkedHashMap<>();
        parts.put("compile", seconds[1]);
        parts.put("transfer", seconds[2] / workload.items());
        parts.put("kernel", seconds[3] / workload.items());
        return new Result(seconds[0], parts);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    /**
     * Answers each line "WORKLOAD MILLISECONDS" with the seconds of the best run, of all compiling, and of that run's
     * transfers and kernels.
     */
    public static void main(String[] args) throws IOException {
        Digits digits = new Digits(Path.of(args[0]), Path.of(args[1]));
        for (String line = IO.readln(); line != null; line = IO.readln()) {
            try {
                int space = line.indexOf(' ');
                IO.println(REPLY
                        + time(
                                Catalogue.find(line.substring(0, space), digits),
                                Integer.parseInt(line.substring(space + 1)),
                                digits));
            } catch (IllegalArgumentException | IllegalStateException failure) {
                IO.println(REPLY + failure.getMessage());
            }
        }
    }

    private static String time(Workload workload, int millis, Digits digits) throws IOException {
        Backend backend = Backends.named(BACKEND);
        Job job = workload.on(backend);
        job.run().run(); // the driver may compile for this size of grid
        double least = Double.POSITIVE_INFINITY;
        DeviceActivity best = DeviceActivity.NONE;
        long end = System.nanoTime() + millis * 1_000_000L;
        do {
            DeviceActivity before = backend.activity().orElseThrow();
            long start = System.nanoTime();
            job.run().run();
            double seconds = (System.nanoTime() - start) / 1e9;
            if (seconds < least) {
                least = seconds;
                best = backend.activity().orElseThrow().since(before);
            }
        } while (System.nanoTime() < end);
        workload.check(
                BACKEND,
                Data.read(JobBenchmark.expectedFile(digits.work(), workload.name())),
                job.answer().get());
        return least + " " + backend.activity().orElseThrow().compileNanos() / 1e9 + " " + best.transferNanos() / 1e9
                + " " + best.kernelNanos() / 1e9;
    }
}
