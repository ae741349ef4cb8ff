package org.cepstra.kernels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicBoolean;

/** Finds the backends on the class path or module path. */
public final class Backends {
    /** A job that repays the JIT's work on the SIMD kernels, but not compiling for a GPU. */
    public static final double ORDINARY_FLOPS = 1e10;

    private static final AtomicBoolean ADVISED = new AtomicBoolean();

    private Backends() {}

    /** Every installed backend, whether or not it can run here, in order of preference. */
    public static List<BackendProvider> providers() {
        List<BackendProvider> found = new ArrayList<>();
        for (BackendProvider provider : ServiceLoader.load(BackendProvider.class, Backends.class.getClassLoader())) {
            found.add(provider);
        }
        found.sort(Comparator.comparingInt(BackendProvider::priority).reversed());
        return List.copyOf(found);
    }

    /**
     * The fastest CPU backend that can run here. If a faster one is installed and cannot, the {@link System.Logger}
     * {@code org.cepstra} is told why, once.
     *
     * @throws IllegalStateException if there is none
     */
    public static Backend best() {
        Backend best = best(ORDINARY_FLOPS);
        if (!ADVISED.getAndSet(true)) {
            advice(best, ORDINARY_FLOPS)
                    .ifPresent(advice -> System.getLogger("org.cepstra").log(System.Logger.Level.WARNING, advice));
        }
        return best;
    }

    /** How to go faster, if {@link #best(double)} passed over a backend that suits such a job. */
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
     * The backend that will soonest end a job of about that many floating-point operations, start-up included.
     *
     * @throws IllegalStateException if there is none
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
     * The backend of that name, never another in its place.
     *
     * @throws IllegalArgumentException if it is not installed or cannot run here; the message says why
     */
    public static Backend named(String name) {
        return runnable(name).create();
    }

    /**
     * The backend of that name on one of its {@linkplain BackendProvider#devices devices}, counted from 0.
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
