package org.cepstra.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** Something that Cepstra is compared with. A ratio is the peer's time for one item, divided by Cepstra's. */
sealed interface Peer {
    String name();

    /** Returns the ratio that Cepstra should reach, or 0 if there is no target. */
    double target();

    /** A Java library, or a native library that is called from Java. */
    record InJvm(String name, double target, Library library, Supplier<Job> job) implements Peer {}

    /** A Python library, run by a driver on the files that {@code inputs} writes. */
    record InPython(String name, double target, String driver, Inputs inputs) implements Peer {}

    /** Another workload to compare with, such as a different form of the same job, or a bare JVM. */
    record Baseline(String name, double target, Workload workload) implements Peer {}

    /** Real time, for a workload whose item is one second of audio. */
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
     * A library that may not be installed.
     *
     * @param version gives the installed version, or nothing if the library is missing
     * @param howToGet tells the user how to install it
     */
    record Library(Supplier<Optional<String>> version, String howToGet) {}
}
