package org.cepstra.kernels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicBoolean;

/** Finds the backends on the class path or module path. */
public final class Backends {
    /**
     * The size of job, in floating-point operations, that {@link #best()} assumes. It is large enough to repay the JIT
     * compilation of the SIMD kernels, but too small to repay compiling kernels for a GPU.
     */
    public static final double ORDINARY_FLOPS = 1e10;

    private static final AtomicBoolean ADVISED = new AtomicBoolean();

    private Backends() {}

    /** Lists every installed backend in order of preference, whether or not it can run here. */
    public static List<BackendProvider> providers() {
        List<BackendProvider> found = new ArrayList<>();
        for (BackendProvider provider : ServiceLoader.load(BackendProvider.class, Backends.class.getClassLoader())) {
            found.add(provider);
        }
        found.sort(Comparator.comparingInt(BackendProvider::priority).reversed());
        return List.copyOf(found);
    }

    /**
     * Returns the fastest CPU backend that can run here. If a faster one is installed but cannot run, the first call
     * logs the reason as a warning to the {@link System.Logger} named {@code org.cepstra}.
     *
     * @throws IllegalStateException if no backend can run
     */
    public static Backend best() {
        Backend best = best(ORDINARY_FLOPS);
        if (!ADVISED.getAndSet(true)) {
            advice(best, ORDINARY_FLOPS)
                    .ifPresent(advice -> System.getLogger("org.cepstra").log(System.Logger.Level.WARNING, advice));
        }
        return best;
    }

    /**
     * Explains how to get a faster backend. There is advice only if {@code chosen} is a scalar backend, and a preferred
     * backend would suit a job of {@code flops} floating-point operations but cannot run.
     */
    public static Optional<String> advice(Backend chosen, double flops) {
        return providers().stream()
                .takeWhile(provider -> !provider.name().equals(chosen.name()))
                .filter(provider -> provider.suits(flops) && chosen.lanes() == 1)
                .flatMap(provider -> provider.obstacle().stream()
                        .map(why -> "using the " + chosen.name() + " backend, because " + provider.name()
                                + " cannot run: " + why))
                .findFirst();
    }

    /**
     * Returns the backend that should finish a job of about {@code flops} floating-point operations soonest, counting
     * its start-up time.
     *
     * @throws IllegalStateException if no backend can run
     */
    public static Backend best(double flops) {
        for (BackendProvider provider : providers()) {
            if (provider.suits(flops) && provider.obstacle().isEmpty()) {
                return provider.create();
            }
        }
        throw new IllegalStateException("no backend can run; put cepstra-reference on the class path");
    }

    /**
     * Returns the backend of that name. It never falls back to another backend.
     *
     * @throws IllegalArgumentException if the backend is not installed or cannot run here; the message says why
     */
    public static Backend named(String name) {
        return runnable(name).create();
    }

    /**
     * Returns the backend of that name on one of its {@linkplain BackendProvider#devices devices}, counted from 0.
     *
     * @throws IllegalArgumentException if it cannot run or has no such device; the message says why
     */
    public static Backend named(String name, int device) {
        BackendProvider provider = runnable(name);
        int count = provider.devices().size();
        if (device < 0 || device >= count) {
            throw new IllegalArgumentException(
                    "backend " + name + " has no device " + device + "; cepstra backends lists those that there are");
        }
        return provider.create(device);
    }

    private static BackendProvider runnable(String name) {
        List<String> names = new ArrayList<>();
        for (BackendProvider provider : providers()) {
            if (provider.name().equals(name)) {
                Optional<String> obstacle = provider.obstacle();
                if (obstacle.isPresent()) {
                    throw new IllegalArgumentException("backend " + name + " cannot run: " + obstacle.get());
                }
                return provider;
            }
            names.add(provider.name());
        }
        throw new IllegalArgumentException(
                "backend " + name + " is not installed; choose one of " + String.join(", ", names));
    }
}
