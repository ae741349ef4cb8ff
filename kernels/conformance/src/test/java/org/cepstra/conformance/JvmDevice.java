package org.cepstra.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.cepstra.device.Device;
import org.cepstra.device.DeviceBackend;
import org.cepstra.device.Job;
import org.cepstra.device.Kernel;
import org.cepstra.device.Limits;
import org.cepstra.device.items.Args;
import org.cepstra.device.items.Phases;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.BackendProvider;
import org.jspecify.annotations.Nullable;

/**
 * Runs the device kernels in plain Java. Each phase is called for every work item of a group before the next phase
 * begins, which is what a barrier ensures. Groups and items go in shuffled order, and memory starts as NaN, so a kernel
 * fails if it depends on an order or reads what it has not written.
 */
public final class JvmDevice implements Device {
    static final String NAME = "device-on-jvm";

    /** The floats uploaded so far. */
    long written;

    /** The floats downloaded so far. */
    long read;

    /** The kernels of each graph so far. A kernel with its tiles in global memory is marked with a star. */
    final List<String> graphs = new ArrayList<>();

    private final Limits limits;
    private final float[] memory;
    private final SplittableRandom random = new SplittableRandom(4);

    /** Orders in which the items of a group take a phase. There are too many phases to shuffle for each. */
    private final int[][] orders;

    /** Has a GPU's local memory, and groups so small that the tests stay quick. */
    JvmDevice(int memoryFloats) {
        this(Limits.within(16, 32 << 10, 4L * memoryFloats));
    }

    JvmDevice(Limits limits) {
        this.limits = limits;
        memory = new float[limits.memoryFloats()];
        Arrays.fill(memory, Float.NaN);
        orders = Stream.generate(() -> shuffled(limits.groupItems())).limit(31).toArray(int[][]::new);
    }

    /** Provides the simulated device. Only these tests register it as a service. */
    public static final class Provider implements BackendProvider {
        private static @Nullable Backend backend;

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public int priority() {
            return -1;
        }

        @Override
        public Optional<String> obstacle() {
            return Optional.empty();
        }

        @Override
        public String description() {
            return "work items on the JVM";
        }

        @Override
        public Backend create() {
            if (backend == null) {
                backend = new DeviceBackend(NAME, new JvmDevice(1 << 25));
            }
            return backend;
        }
    }

    @Override
    public Limits limits() {
        return limits;
    }

    @Override
    public synchronized CompletableFuture<?> submit(Job job) {
        for (Job.Transfer upload : job.uploads()) {
            int address = upload.address();
            for (Job.Slice slice : upload.slices()) {
                System.arraycopy(slice.array(), slice.offset(), memory, address, slice.count());
                address += slice.count();
            }
            written += upload.count();
        }
        for (List<Job.Launch> graph : job.graphs()) {
            graphs.add(String.join(
                    " ",
                    graph.stream()
                            .map(launch -> launch.kernel() + (launch.spilled() ? "*" : ""))
                            .toList()));
            graph.forEach(this::launch);
        }
        for (Job.Transfer download : job.downloads()) {
            Job.Slice slice = download.slices().getFirst();
            System.arraycopy(memory, download.address(), slice.array(), slice.offset(), slice.count());
            read += download.count();
        }
        return CompletableFuture.completedFuture(job);
    }

    private void launch(Job.Launch launch) {
        int items = limits.groupItems();
        float[] local = new float[launch.kernel().tileFloats(limits)];
        int[] args = new int[Args.SIZE];
        for (int group : shuffled(launch.groups())) {
            Arrays.fill(local, Float.NaN);
            Arrays.fill(args, Integer.MIN_VALUE);
            int tile = launch.spilled() ? Args.spilledTile(group, launch.args()) : 0;
            for (int item = 0; item < items; item++) {
                Args.copy(item, items, group, tile, launch.args(), args);
            }
            runGroup(launch.kernel(), args, launch.spilled() ? memory : local);
        }
    }

    private void runGroup(Kernel kernel, int[] args, float[] tile) {
        int items = limits.groupItems();
        for (int pass = 0; pass < args[Args.PASSES]; pass++) {
            for (int round = 0; round < args[Args.ROUNDS + pass]; round++) {
                for (int phase = 0; phase < args[Args.PHASES + pass]; phase++) {
                    for (int item : orders[random.nextInt(orders.length)]) {
                        Phases.run(kernel.number(), pass, round, phase, item, items, args, tile, memory);
                    }
                }
            }
        }
    }

    private int[] shuffled(int count) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int j = random.nextInt(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }
}
