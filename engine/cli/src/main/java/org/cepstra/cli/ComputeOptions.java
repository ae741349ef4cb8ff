package org.cepstra.cli;

import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command computes. */
final class ComputeOptions {
    private static final String AUTO = "auto";
    private static final String REFERENCE = "reference";

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            order = 90,
            description = "auto (the default), reference, simd or tornado.")
    private String backend = AUTO;

    @Option(names = "--device", paramLabel = "N", order = 91, description = "Runs on this one of tornado's devices.")
    private @Nullable Integer device;

    @Option(names = "--threads", paramLabel = "N", order = 92, description = "Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** For a job of about that many floating-point operations. */
    Backend backend(double flops, Console console) {
        if (!backend.equals(REFERENCE)) {
            VectorModule.load();
        }
        String name = backend.equals(AUTO) && device != null ? Gpu.BACKEND : backend;
        if (name.equals(Gpu.BACKEND) && !Gpu.isBuilt()) {
            throw new IllegalArgumentException("backend tornado cannot run: " + Gpu.HOW_TO_GET);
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
