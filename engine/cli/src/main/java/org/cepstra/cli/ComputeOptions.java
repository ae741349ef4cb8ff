package org.cepstra.cli;

import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a backend and the number of threads. */
final class ComputeOptions {
    private static final String AUTO = "auto";
    private static final String REFERENCE = "reference";

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            order = 90,
            description = "Where to compute: reference, simd, tornado (a GPU), or auto, which is the default.")
    private String backend = AUTO;

    @Option(names = "--device", paramLabel = "N", order = 91, description = "Uses device N of the tornado backend.")
    private @Nullable Integer device;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 92,
            description = "The number of threads. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** Returns the chosen backend. {@code auto} decides by the job's rough count of floating-point operations. */
    Backend backend(double flops, Console console) {
        if (!backend.equals(REFERENCE)) {
            VectorModule.load();
        }
        Gpu.keepResultsClean();
        String name = backend.equals(AUTO) && device != null ? Gpu.BACKEND : backend;
        if (name.equals(Gpu.BACKEND) && !Gpu.isBuilt()) {
            throw new IllegalArgumentException("backend tornado cannot run: " + Gpu.obstacle());
        }
        if (!name.equals(AUTO)) {
            return device == null ? Backends.named(name) : Backends.named(name, device);
        }
        Backend best = Backends.best(flops);
        if (best.name().equals(REFERENCE)) {
            Backends.advice(best, flops).ifPresent(console::warning);
        }
        return best;
    }

    Workers workers() {
        return new Workers(threads);
    }
}
