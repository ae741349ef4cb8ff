package org.cepstra.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.cepstra.kernels.Backends;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The only JMH benchmark. It runs one side of one workload in a separate JVM, and checks the answer before and after
 * the measurement.
 */
@State(Scope.Thread)
public class JobBenchmark {
    /** Warm-up ends when the JIT compiler has been idle for this long. */
    private static final long QUIET_NANOS = 300_000_000;

    private static final long PATIENCE_NANOS = 5_000_000_000L;

    @Param("")
    public String workload = "";

    /** The name of a backend or a peer. */
    @Param("")
    public String side = "";

    @Param("")
    public String digits = "";

    @Param("")
    public String work = "";

    private Runnable run = () -> {};
    private Runnable check = () -> {};

    static Path expectedFile(Path work, String workload) {
        return work.resolve(workload + ".expected");
    }

    static Job job(Workload workload, String side) {
        for (Peer peer : workload.peers()) {
            if (peer instanceof Peer.InJvm library && library.name().equals(side)) {
                return library.job().get();
            }
        }
        return workload.on(Backends.named(side));
    }

    @Setup
    public void prepare() throws IOException {
        Workload found = Catalogue.find(workload, new Digits(Path.of(digits), Path.of(work)));
        double[] expected = Data.read(expectedFile(Path.of(work), workload));
        Job job = job(found, side);
        run = job.run();
        check = () -> found.check(side, expected, job.answer().get());
        long start = System.nanoTime();
        run.run();
        check.run();
        awaitCompilation(start);
    }

    private void awaitCompilation(long start) {
        long compiled = -1;
        long quietSince = System.nanoTime();
        while (System.nanoTime() - quietSince < QUIET_NANOS && System.nanoTime() - start < PATIENCE_NANOS) {
            run.run();
            long millis = ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
            if (millis > compiled + 10) {
                compiled = millis;
                quietSince = System.nanoTime();
            }
        }
    }

    @Benchmark
    public void run() {
        run.run();
    }

    @TearDown
    public void checkAgain() {
        check.run();
    }
}
