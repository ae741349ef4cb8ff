package org.cepstra.bench;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.audio.WavWriter;
import org.cepstra.recognizer.Method;
import org.cepstra.recognizer.Trainer;
import org.cepstra.recognizer.TrainingOptions;

/**
 * Implements {@code bin/bench load}. It starts the example service in a separate process with one scoring thread, and
 * sends it one-second clips.
 *
 * <p>The default digit model is tested at half of its capacity. It is too cheap for an overload test: the server would
 * answer a request as fast as it could refuse it, and the client could not send twice the capacity. A slower dtw model
 * is therefore tested at half and at twice its capacity.
 */
final class LoadRun {
    private static final int CALLERS = 32;
    private static final int CAPACITY_TRIES = 5;
    private static final int MEMORY_SAMPLES = 10;
    private static final String LABEL = "7";

    private final Digits digits;
    private final PrintWriter out;
    private final double capacitySeconds;
    private final double steadySeconds;
    private final double overloadSeconds;
    private final JsonArray rows = new JsonArray();
    private boolean sound = true;

    private enum Load {
        STEADY,
        STEADY_THEN_OVERLOAD
    }

    LoadRun(Digits digits, PrintWriter out, Effort effort) {
        this.digits = digits;
        this.out = out;
        boolean full = effort.equals(Effort.FULL);
        capacitySeconds = full ? 5 : effort.isTimed() ? 3 : 0.5;
        steadySeconds = full ? 30 : effort.isTimed() ? 5 : 0.5;
        overloadSeconds = full ? 300 : effort.isTimed() ? 20 : 2;
    }

    /** Runs the test, and returns whether every request was either answered correctly or refused. */
    boolean run() throws IOException, InterruptedException {
        digits.require("the load test");
        Path templates = digits.work().resolve("dtw.model");
        new Trainer(TrainingOptions.defaults().withMethod(Method.DTW))
                .train(digits.training())
                .save(templates);
        serve("gmm-hmm", digits.modelFile(), Load.STEADY);
        serve("dtw", templates, Load.STEADY_THEN_OVERLOAD);
        return sound;
    }

    JsonArray rows() {
        return rows;
    }

    private void serve(String method, Path model, Load load) throws IOException, InterruptedException {
        Audio word = AudioReader.read(digits.folder().resolve("recordings/" + LABEL + "_jackson_0.wav"));
        byte[] clip = WavWriter.encode(new Audio(Arrays.copyOf(word.samples(), word.sampleRate()), word.sampleRate()));
        Path jar = Processes.ROOT.resolve("examples/server/target/cepstra-server.jar");
        long lifetime = (long) (CAPACITY_TRIES * capacitySeconds + steadySeconds + overloadSeconds + 120);
        Process server = new ProcessBuilder(
                        Processes.JAVA,
                        "-Xms128m",
                        "-Xmx128m",
                        "--add-modules=jdk.incubator.vector",
                        "-jar",
                        jar.toString(),
                        model.toString(),
                        "--port=0",
                        "--threads=1",
                        "--stop-after=" + lifetime)
                .redirectError(digits.work().resolve("server.log").toFile())
                .start();
        try (BufferedReader lines = server.inputReader(StandardCharsets.UTF_8)) {
            String listening = lines.readLine();
            if (listening == null) {
                throw new IllegalStateException("the server did not start: "
                        + Files.readString(digits.work().resolve("server.log")).strip());
            }
            try (LoadClient client = new LoadClient(Integer.parseInt(listening.replaceFirst(".* ", "")), clip, LABEL)) {
                // Take the best of several tries. The first ones include JIT compilation, and underestimating the
                // capacity would make the overload too mild.
                double capacity = 0;
                for (int i = 0; i < CAPACITY_TRIES; i++) {
                    capacity = Math.max(capacity, client.closedLoop(CALLERS, capacitySeconds));
                }
                out.println(method + ": a capacity of " + Report.figure(capacity) + " requests a second");
                phase(method, capacity, 0.5, steadySeconds, client);
                if (load == Load.STEADY_THEN_OVERLOAD) {
                    overload(method, capacity, client, server);
                }
            }
        } finally {
            server.destroy();
            server.waitFor();
        }
    }

    private JsonObject phase(String method, double capacity, double share, double seconds, LoadClient client)
            throws IOException {
        long before = client.metrics().get("accepted").getAsLong();
        Map<Integer, Histogram> latencies = client.openLoop(share * capacity, seconds);
        long accepted = client.metrics().get("accepted").getAsLong() - before;
        long answered = latencies.getOrDefault(200, new Histogram(1)).getTotalCount();
        sound &= accepted == answered && Set.of(200, 503).containsAll(latencies.keySet());
        out.println("  at " + share + " times that for " + Report.figure(seconds) + " s: " + accepted
                + " accepted, and " + answered + " answered correctly");
        JsonObject row = new JsonObject();
        row.addProperty("workload", "load-" + method + "-" + share);
        row.addProperty("backend", client.metrics().get("backend").getAsString());
        row.addProperty("peer", "capacity");
        row.addProperty("ratio", (double) answered / seconds / capacity);
        row.addProperty("capacity", capacity);
        row.addProperty("accepted", accepted);
        latencies.forEach((status, histogram) -> row.add(name(status), describe(name(status), histogram)));
        rows.add(row);
        out.flush();
        return row;
    }

    private static String name(int status) {
        return switch (status) {
            case 200 -> "answered";
            case 503 -> "rejected";
            case LoadClient.LOST -> "lost";
            case LoadClient.WRONG -> "wrong";
            default -> "status_" + status;
        };
    }

    private JsonObject describe(String name, Histogram histogram) {
        JsonObject figures = new JsonObject();
        figures.addProperty("count", histogram.getTotalCount());
        StringJoiner line = new StringJoiner(", ", "    " + name + " " + histogram.getTotalCount() + ": ", " ms");
        for (double percentile : new double[] {50, 99, 99.9}) {
            double millis = (double) histogram.getValueAtPercentile(percentile) / 1000;
            figures.addProperty("p" + Report.figure(percentile) + "_ms", millis);
            line.add("p" + Report.figure(percentile) + " " + Report.figure(millis));
        }
        out.println(line);
        return figures;
    }

    private void overload(String method, double capacity, LoadClient client, Process server) throws IOException {
        JsonArray heap = new JsonArray();
        JsonArray resident = new JsonArray();
        long period = (long) (1000 * overloadSeconds / MEMORY_SAMPLES);
        JsonObject row;
        try (ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor()) {
            ScheduledFuture<?> sampling = sampler.scheduleAtFixedRate(
                    () -> {
                        heap.add(Digits.unchecked(client::metrics)
                                        .get("heapBytesAfterCollection")
                                        .getAsLong()
                                >> 20);
                        residentMegabytes(server).ifPresent(resident::add);
                    },
                    period / 2,
                    period,
                    TimeUnit.MILLISECONDS);
            row = phase(method, capacity, 2, overloadSeconds, client);
            sampling.cancel(false);
        }
        row.add("heap_mb", heap);
        row.add("resident_mb", resident);
        out.println("    memory in MB, at equal intervals: heap after collection " + heap + ", resident " + resident);
    }

    /** Returns the resident memory of a process in MB. It is empty on systems other than Linux. */
    private static Optional<Long> residentMegabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmRSS"))
                    .map(line -> Long.parseLong(line.replaceAll("\\D", "")) >> 10)
                    .findFirst();
        } catch (IOException elsewhere) {
            return Optional.empty();
        }
    }
}
