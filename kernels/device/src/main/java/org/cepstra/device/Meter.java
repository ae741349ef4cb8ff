package org.cepstra.device;

import java.util.List;
import org.cepstra.device.items.Args;
import org.cepstra.device.items.Probe;

/** Work for a benchmark to time on a device, with no transfers. Nothing else may use the device meanwhile. */
public final class Meter {
    /** Enough work items to fill a large GPU. */
    private static final int ITEMS = 1 << 16;

    private static final int STEPS = 256;

    /** Far more than any cache holds. */
    private static final int COPIED_FLOATS = 1 << 25;

    private static final int FLOATS_PER_GROUP = 1 << 12;

    private final Scheduler scheduler;

    /**
     * A job with its size.
     *
     * @param amount the floating-point operations or bytes of one run
     */
    public record Load(Runnable run, double amount) {}

    Meter(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /**
     * Runs {@code call} once. The returned work repeats only that call's launches, on the data that the call left on
     * the device.
     *
     * @throws IllegalArgumentException if the call took more than one job, so that only part of its data is left
     */
    public Runnable resident(Runnable call) {
        List<Job> jobs = scheduler.record(call);
        if (jobs.size() != 1) {
            throw new IllegalArgumentException("the batch does not fit the device in one piece");
        }
        Job launches = new Job(List.of(), jobs.getFirst().graphs(), List.of());
        return () -> scheduler.await(scheduler.device.submit(launches));
    }

    /** Returns work that only multiplies and adds in registers, which shows the device's peak rate. */
    public Load arithmetic() {
        Limits limits = scheduler.device.limits();
        int groups = Math.max(1, Math.min(ITEMS, limits.memoryFloats() / 2 / Probe.CHAINS) / limits.groupItems());
        long chains = (long) groups * limits.groupItems() * Probe.CHAINS;
        return new Load(probe(groups, STEPS, chains), 2.0 * STEPS * chains);
    }

    /** Returns work that only copies global memory, which shows its bandwidth. Reads and writes both count. */
    public Load copy() {
        int floats = Math.min(COPIED_FLOATS, scheduler.device.limits().memoryFloats() / 4);
        int groups = Math.max(1, floats / FLOATS_PER_GROUP);
        long copied = (long) groups * FLOATS_PER_GROUP;
        return new Load(probe(groups, 0, copied), 2.0 * Float.BYTES * copied);
    }

    private Runnable probe(int groups, int steps, long floats) {
        return resident(() -> scheduler.onRows(
                1,
                piece -> piece.add(piece.prepare(Kernel.PROBE, groups, LaunchBuilder.NO_TABLE)
                        .set(Args.IN, piece.reserve(steps == 0 ? floats : 0))
                        .set(Args.OUT, piece.reserve(floats))
                        .set(Probe.STEPS, steps)
                        .set(Probe.FLOATS, FLOATS_PER_GROUP)
                        .pass(1, 1))));
    }
}
