package org.cepstra.tornado;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cepstra.device.Job;
import org.cepstra.device.Kernel;
import org.cepstra.device.Limits;
import org.cepstra.device.items.Args;
import org.cepstra.kernels.DeviceActivity;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoProfilerResult;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;

/**
 * Runs jobs as TornadoVM task graphs, all over one array that never leaves the device. Only one thread may use it.
 *
 * <p>Each distinct list of kernels becomes one task graph, which is compiled when it first runs and then serves every
 * model and size. A graph finds the array only through a graph that ran before it in the same execution plan, and a
 * plan cannot grow. So each graph gets a plan of its own, in which the graph that allocated the array runs once before
 * it.
 *
 * <p>TornadoVM transfers only whole arrays. Data therefore passes through staging arrays, whose sizes are powers of
 * two, and a small kernel copies between them and the device's array.
 *
 * <p>If the driver refuses a launch or loses the device, TornadoVM only prints the error and carries on. A download
 * would then return whatever the memory held before. So the kernels count their launches on the device, and every
 * download compares that count with the host's. After a mismatch every later download fails too, because the device's
 * memory can no longer be trusted.
 */
final class Plans {
    // Sizes of staging arrays. Between the first two there is no other, because such a transfer's time is all latency.
    private static final int TINY_STAGING = 1 << 8;
    private static final int SMALL_STAGING = 1 << 12;
    private static final int LARGEST_STAGING = 1 << 22;

    /** This replaces the default flags, whose -cl-fast-relaxed-math gives wrong likelihoods with no warning. */
    private static final String OPENCL_FLAGS = "-w";

    private final TornadoDevice device;
    private final Limits limits;
    private final boolean profiled;
    private final float[] memory;
    private final GridScheduler scheduler = new GridScheduler();
    private final ImmutableTaskGraph allocation;
    private final List<Staging> stagings = new ArrayList<>();
    private final Map<List<Variant>, Plan> pipelines = new HashMap<>();
    private int graphs;
    private long launched;
    private volatile DeviceActivity activity = DeviceActivity.NONE;

    /** What decides a kernel's compiled code. */
    private record Variant(Kernel kernel, boolean spilled) {}

    private record Plan(Graph graph, TornadoExecutionPlan plan) {}

    @SuppressWarnings("ArrayRecordComponent") // TornadoVM knows an array by its identity
    private record Staging(float[] array, Plan upload, Plan download) {
        /** The array's last float is kept for the count of launches. */
        int capacity() {
            return array.length - 1;
        }
    }

    Plans(TornadoDevice device, Limits limits, boolean profiled) {
        this.device = device;
        this.limits = limits;
        this.profiled = profiled;
        memory = new float[limits.memoryFloats() + 1];
        Graph first = newGraph();
        float[] nothing = new float[1];
        first.add(
                2,
                (name, args) -> first.tasks
                        .transferToDevice(DataTransferMode.FIRST_EXECUTION, memory, nothing)
                        .task(name, Tasks::copyIn, new KernelContext(), args, memory, nothing, limits.groupItems()));
        allocation = first.tasks.persistOnDevice(memory).snapshot();
        stagings.add(staging(TINY_STAGING));
        for (int size = SMALL_STAGING; size <= LARGEST_STAGING && size / 2 < limits.memoryFloats(); size *= 2) {
            stagings.add(staging(size));
        }
    }

    private Graph newGraph() {
        return new Graph("graph" + graphs++, limits.groupItems(), scheduler);
    }

    /** Both graphs are compiled now, so that a batch of a new size never has to wait. */
    private Staging staging(int size) {
        float[] array = new float[size + 1];
        Graph up = newGraph();
        up.add(
                2,
                (name, args) -> up.tasks
                        .consumeFromDevice(memory)
                        .transferToDevice(DataTransferMode.EVERY_EXECUTION, array)
                        .task(name, Tasks::copyIn, new KernelContext(), args, memory, array, limits.groupItems()));
        Graph down = newGraph();
        down.add(
                2,
                (name, args) -> down.tasks
                        .consumeFromDevice(memory)
                        .task(name, Tasks::copyOut, new KernelContext(), args, memory, array, limits.groupItems())
                        .transferToHost(DataTransferMode.EVERY_EXECUTION, array));
        Staging staging = new Staging(array, plan(up), plan(down));
        execute(staging.upload, true);
        execute(staging.download, true);
        return staging;
    }

    private Plan pipeline(List<Variant> variants) {
        Graph graph = newGraph();
        graph.tasks.consumeFromDevice(memory);
        for (Variant variant : variants) {
            int tileFloats = variant.spilled ? 0 : variant.kernel.tileFloats(limits);
            graph.add(
                    Args.SIZE,
                    (name, args) -> graph.tasks.task(
                            name,
                            Tasks.of(variant.kernel),
                            new KernelContext(),
                            args,
                            memory,
                            limits.groupItems(),
                            tileFloats));
        }
        return plan(graph);
    }

    private Plan plan(Graph graph) {
        TornadoExecutionPlan plan = new TornadoExecutionPlan(
                allocation, graph.tasks.persistOnDevice(memory).snapshot());
        plan.withDevice(device)
                .withGridScheduler(scheduler)
                .withCompilerFlags(TornadoVMBackendType.OPENCL, OPENCL_FLAGS);
        if (profiled) {
            plan.withProfiler(ProfilerMode.SILENT);
        }
        plan.withGraph(0).execute();
        launched++;
        return new Plan(graph, plan);
    }

    void run(Job job) {
        job.uploads().forEach(transfer -> move(transfer, true));
        for (List<Job.Launch> launches : job.graphs()) {
            Plan plan = pipelines.computeIfAbsent(
                    launches.stream()
                            .map(launch -> new Variant(launch.kernel(), launch.spilled()))
                            .toList(),
                    this::pipeline);
            IntStream.range(0, launches.size())
                    .forEach(i -> plan.graph.set(
                            i, launches.get(i).groups(), launches.get(i).args()));
            execute(plan, false);
        }
        job.downloads().forEach(transfer -> move(transfer, false));
    }

    /** Moves a transfer through the smallest staging array that holds it, or in parts through the largest. */
    private void move(Job.Transfer transfer, boolean up) {
        int count = transfer.count();
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, stagings.getLast().capacity());
            Staging staging = stagings.stream()
                    .filter(candidate -> candidate.capacity() >= part)
                    .findFirst()
                    .orElseThrow();
            Plan plan = up ? staging.upload : staging.download;
            plan.graph.set(0, Math.ceilDiv(part, Tasks.COPIED), transfer.address() + done, part);
            if (up) {
                copy(transfer, done, part, staging.array, true);
                execute(plan, true);
            } else {
                execute(plan, true);
                requireAllLaunches(staging.array[staging.capacity()]);
                copy(transfer, done, part, staging.array, false);
            }
            done += part;
        }
    }

    private void requireAllLaunches(float counted) {
        if ((int) counted != launched % Tasks.COUNT_PERIOD) {
            throw new IllegalStateException("the OpenCL driver did not run a kernel or a transfer; if it refuses work"
                    + " groups of " + limits.groupItems() + " items, lower -Dcepstra.device.group");
        }
    }

    /** Copies {@code count} floats of a transfer, from its float {@code first} on, to or from a staging array. */
    private static void copy(Job.Transfer transfer, int first, int count, float[] staging, boolean up) {
        int start = 0; // of the slice, within the transfer
        for (Job.Slice slice : transfer.slices()) {
            int from = Math.max(first, start);
            int length = Math.min(first + count, start + slice.count()) - from;
            if (length > 0 && up) {
                System.arraycopy(slice.array(), slice.offset() + from - start, staging, from - first, length);
            } else if (length > 0) {
                System.arraycopy(staging, from - first, slice.array(), slice.offset() + from - start, length);
            }
            start += slice.count();
        }
    }

    /** The time of a kernel that only copies counts as transfer time. */
    private void execute(Plan plan, boolean copies) {
        TornadoProfilerResult counts = plan.plan.withGraph(1).execute().getProfilerResult();
        launched += plan.graph.size();
        if (profiled) {
            long copying = copies ? counts.getDeviceKernelTime() : 0;
            activity = activity.plus(new DeviceActivity(
                    counts.getCompileTime(),
                    counts.getDataTransfersTime() + copying,
                    counts.getDeviceKernelTime() - copying,
                    counts.getTotalBytesCopyIn(),
                    counts.getTotalBytesCopyOut()));
        }
    }

    Optional<DeviceActivity> activity() {
        return profiled ? Optional.of(activity) : Optional.empty();
    }
}
