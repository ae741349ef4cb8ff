package org.cepstra.bench;

import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;

/** A benchmark: a job, its input data, and the peers that do the same job. The data is the same in every JVM. */
interface Workload {
    Description description();

    default String name() {
        return description().name();
    }

    /** Returns the number of items that one run of the job processes. */
    int items();

    /**
     * Returns the customary count of floating-point operations for one item, whatever a side really executes. It is 0
     * if the job has no customary count.
     */
    default double flopsPerItem() {
        return 0;
    }

    /** Prepares the job on one of Cepstra's backends. */
    Job on(Backend backend);

    /** Returns the same job in a batch that is large enough to fill a device. Most workloads already are. */
    default Workload fillingDevice() {
        return this;
    }

    default List<Peer> peers() {
        return List.of();
    }

    /**
     * Returns how far an answer is from the expected one, as a multiple of the tolerance, so that 1 or less is
     * agreement. By default, no value may differ by more than 1e-5 of the expected values' root mean square.
     */
    default double disagreement(double[] expected, double[] actual) {
        return Data.worstError(expected, actual) / 1e-5;
    }

    /** Returns the correct answer. By default it is the reference backend's. */
    default double[] expected() {
        Job job = on(Backends.named("reference"));
        job.run().run();
        return job.answer().get();
    }

    /** Returns the target for the best backend's speed-up over the reference, or 0 if there is no target. */
    default double referenceTarget() {
        return 0;
    }

    /** Returns why the workload cannot run on this machine, and the remedy. It is empty if the workload can run. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /** Throws if a side's answer is wrong. */
    default void check(String side, double[] expected, double[] actual) {
        if (actual.length != expected.length || !(disagreement(expected, actual) <= 1)) {
            throw new IllegalStateException(name() + ": the answer of " + side + " differs from the right one");
        }
    }

    /**
     * Says what a workload is called and how it is run.
     *
     * @param item the unit of work that times are reported for, such as "frame"
     * @param isLong whether a quick run skips the workload, unless a pattern selects it
     */
    record Description(String name, String item, Kind kind, boolean isLong) {
        Description(String name, String item) {
            this(name, item, Kind.KERNEL);
        }

        Description(String name, String item, Kind kind) {
            this(name, item, kind, false);
        }

        Description markedLong() {
            return new Description(name, item, kind, true);
        }
    }

    /** Tells the two forms of a workload apart, where one is measured against the other. */
    enum Role {
        MEASURED,
        BASELINE
    }

    /** Decides which of Cepstra's backends run a workload, and how they are timed. */
    enum Kind {
        /** Timed after warm-up on every backend, and again with the JVM limited to AVX2. */
        KERNEL,
        /** Timed after warm-up on the best backend only, against another form of the same job. */
        SCALING,
        /** Timed as a whole process of the launcher, which chooses its own backend. */
        COLD
    }
}
