package org.cepstra.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;

/** A job with its data, which is the same in every JVM, and the peers that do it too. */
interface Workload {
    String name();

    /** What times are given for, such as "frame". */
    String item();

    /** Items in one run of the job. */
    int items();

    /** By the usual count for the job, whatever a side really executes; 0 if there is no such count. */
    default double flopsPerItem() {
        return 0;
    }

    Job on(Backend backend);

    List<Peer> peers();

    /** How far an answer is from the reference's, where up to 1 is agreement. By default it must be the same. */
    default double disagreement(double[] expected, double[] actual) {
        return Arrays.equals(expected, actual) ? 0 : Double.POSITIVE_INFINITY;
    }

    /** The right answer. */
    default double[] expected() {
        Job job = on(Backends.named("reference"));
        job.run().run();
        return job.answer().get();
    }

    /** The least ratio of the best backend to the reference; 0 if there is none. */
    default double referenceTarget() {
        return 0;
    }

    default Kind kind() {
        return Kind.KERNEL;
    }

    /** Whether a quick run leaves it out, unless it is asked for by name. */
    default boolean isLong() {
        return false;
    }

    /** Why it cannot run here, with the remedy. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /** Throws if a side's answer is wrong. */
    default void check(String side, double[] expected, double[] actual) {
        if (actual.length != expected.length || !(disagreement(expected, actual) <= 1)) {
            throw new IllegalStateException(name() + ": the answer of " + side + " differs from the right one");
        }
    }

    /** Which of our sides run, and how they are timed. */
    enum Kind {
        /** Warm, on every backend, and with the JVM held to AVX2 as well. */
        KERNEL,
        /** Warm, on the best backend alone, beside another size of the same job. */
        SCALING,
        /** Whole processes of the launcher, which chooses the backend itself. */
        COLD
    }
}
