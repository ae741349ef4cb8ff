package org.cepstra.kernels;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * The {@link ServiceLoader} service through which a backend is found. A provider loads even where its backend cannot
 * run, so that it can say why.
 */
public interface BackendProvider {
    /** Returns the backend's name, which {@link Backends#named} takes. */
    String name();

    /** Returns the backend's rank. Among the backends that can run, {@link Backends#best} takes the highest. */
    int priority();

    /** Returns whether a job of {@code flops} floating-point operations in all repays the backend's start-up time. */
    default boolean suits(double flops) {
        return true;
    }

    /** Returns why the backend cannot run in this JVM and how to remedy that, or nothing if it can run. */
    Optional<String> obstacle();

    /** Describes the backend's hardware in a few words. Call this only if there is no {@link #obstacle}. */
    String description();

    /**
     * Returns the backend, on its default device if it has several. Call this only if there is no {@link #obstacle}.
     */
    Backend create();

    /**
     * Lists the devices on which the backend can run, with the default first. A CPU backend has none. Call this only if
     * there is no {@link #obstacle}.
     */
    default List<String> devices() {
        return List.of();
    }

    /** Returns the backend on the device that has this index in {@link #devices}. */
    default Backend create(int device) {
        return create();
    }

    /** Compares a device's kernels with the reference. This works even for a device that {@link #create} refuses. */
    default List<BackendCheck.Result> check(int device) {
        return BackendCheck.of(create(device));
    }

    /**
     * Times a device beside the CPU, which takes some seconds, and keeps the result for {@link #suits} in later runs. A
     * CPU backend returns nothing.
     */
    default Optional<DeviceSpeed> measure(int device) {
        return Optional.empty();
    }
}
