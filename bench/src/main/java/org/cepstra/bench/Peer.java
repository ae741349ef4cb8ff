package org.cepstra.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** What Cepstra is set against. A ratio is the peer's time for an item over ours. */
sealed interface Peer {
    String name();

    /** The least ratio aimed for; 0 if there is none. */
    double target();

    /** A library in the JVM, or called from it. */
    record InJvm(String name, double target, Library library, Supplier<Job> job) implements Peer {}

    /** A Python library, run by a driver on the files that {@code inputs} writes. */
    record InPython(String name, double target, String driver, Inputs inputs) implements Peer {}

    /** Cepstra itself, or a bare JVM, on another job. */
    record Baseline(String name, double target, Workload workload) implements Peer {}

    /** The clock, for a workload whose item is a second of audio. */
    record RealTime(double target) implements Peer {
        @Override
        public String name() {
            return "real-time";
        }
    }

    /** Writes a driver's data into its working folder. */
    @FunctionalInterface
    interface Inputs {
        void write(Path folder) throws IOException;
    }

    /**
     * A library that may be missing.
     *
     * @param version empty if it is not installed
     */
    record Library(Supplier<Optional<String>> version, String howToGet) {}
}
