package org.cepstra.kernels;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** How a backend is found: a {@link ServiceLoader} service that can be asked even where its backend cannot run. */
public interface BackendProvider {
    String name();

    /** Among the backends that can run, {@link Backends#best} takes the highest. */
    int priority();

    /** Whether a job of that many floating-point operations repays what the backend costs to start. */
    default boolean suits(double flops) {
        return true;
    }

    /** Why the backend cannot run in this JVM, with the remedy; empty if it can. */
    Optional<String> obstacle();

    /** What it runs on, in a few words. Only to be called when there is no obstacle. */
    String description();

    /** The backend. Only to be called when there is no obstacle. */
    Backend create();

    /**
     * The devices that it can choose among, its default first; none for a CPU backend. Only to be called when there is
     * no obstacle.
     */
    default List<String> devices() {
        return List.of();
    }

    /** The backend on one of the {@link #devices}. */
    default Backend create(int device) {
        return create();
    }

    /** Compares a device with the reference, even one that {@link #create} would refuse. */
    default List<BackendCheck.Result> check(int device) {
        return BackendCheck.of(create(device));
    }
}
