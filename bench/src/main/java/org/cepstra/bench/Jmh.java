package org.cepstra.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cepstra.bench.Measurement.Timing;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs {@link JobBenchmark} in a forked JVM. */
final class Jmh {
    private Jmh() {}

    static Timing measure(Workload workload, String side, List<String> jvmOptions, Digits digits, Effort effort)
            throws IOException {
        List<String> options = new ArrayList<>(List.of(
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow"));
        options.addAll(jvmOptions);
        TimeValue iteration = TimeValue.milliseconds(effort.iterationMillis());
        Path log = digits.work().resolve("jmh.log");
        try {
            RunResult result = new Runner(new OptionsBuilder()
                            .include(JobBenchmark.class.getName())
                            .param("workload", workload.name())
                            .param("side", side)
                            .param("digits", digits.folder().toString())
                            .param("work", digits.work().toString())
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.SECONDS)
                            .forks(1)
                            .jvmArgs(options.toArray(String[]::new))
                            .warmupIterations(effort.warmUps())
                            .warmupTime(iteration)
                            .measurementIterations(effort.iterations())
                            .measurementTime(iteration)
                            .addProfiler(GCProfiler.class)
                            .shouldFailOnError(true)
                            .output(log.toString())
                            .build())
                    .runSingle();
            // Take the minimum allocation, because the last iteration also includes the second check of the answer.
            Result<?> allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
            return new Timing(
                    result.getPrimaryResult().getStatistics().getMin(),
                    allocation == null ? Double.NaN : allocation.getStatistics().getMin());
        } catch (RunnerException failure) {
            String cause = Files.readAllLines(log).stream()
                    .filter(line -> line.contains("Exception"))
                    .findFirst()
                    .orElse(String.valueOf(failure.getMessage()));
            throw new IllegalStateException(workload.name() + " failed on " + side + ": " + cause, failure);
        }
    }
}
