package org.cepstra.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times work under JMH without a fork. Each device has one JVM for all its measurements, because a new JVM would
 * compile and check all the device's kernels again.
 */
public class InProcessBenchmark {
    private static volatile Runnable work = () -> {};

    @Benchmark
    public void run() {
        work.run();
    }

    /** Returns the mean seconds of a run in the best iteration. If nothing is to be timed, it times one run. */
    static synchronized double seconds(Runnable job, Effort effort) {
        if (!effort.isTimed()) {
            return Harness.leastSeconds(job, 0);
        }
        work = job;
        TimeValue iteration = TimeValue.milliseconds(effort.iterationMillis());
        try {
            return new Runner(new OptionsBuilder()
                            .include(InProcessBenchmark.class.getName())
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.SECONDS)
                            .forks(0)
                            .warmupIterations(effort.warmUps())
                            .warmupTime(iteration)
                            .measurementIterations(effort.iterations())
                            .measurementTime(iteration)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
        } catch (RunnerException failure) {
            throw new IllegalStateException("JMH failed: " + failure.getMessage(), failure);
        }
    }
}
