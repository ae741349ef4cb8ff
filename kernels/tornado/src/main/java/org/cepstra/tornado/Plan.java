package org.cepstra.tornado;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cepstra.device.Kernel;
import org.cepstra.device.items.Launch;
import org.cepstra.kernels.DeviceActivity;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoProfilerResult;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;

/**
 * One execution plan with a task graph for each kernel, all over one array that never leaves the device. A graph is
 * compiled when it first runs, and serves every size from then on. For one thread.
 *
 * <p>TornadoVM moves whole arrays, so data passes through staging arrays of a few sizes, each with a graph for either
 * direction.
 */
final class Plan {
    private static final int[] STAGING_SIZES = {1 << 8, 1 << 12, 1 << 16, 1 << 20};

    /** None: the default includes -cl-fast-relaxed-math, which gives wrong likelihoods with no warning. */
    private static final String OPENCL_FLAGS = "-w";

    private static final String TASK = "task";

    private final float[] memory;
    private final List<ImmutableTaskGraph> graphs = new ArrayList<>();
    private final GridScheduler scheduler = new GridScheduler();
    private final Map<Kernel, Graph> kernels = new EnumMap<>(Kernel.class);
    private final List<Graph> uploads = new ArrayList<>();
    private final List<Graph> downloads = new ArrayList<>();
    private final TornadoExecutionPlan plan;
    private final boolean profiled;
    private volatile DeviceActivity activity = DeviceActivity.NONE;

    @SuppressWarnings("ArrayRecordComponent") // TornadoVM knows an array by its identity
    private record Graph(int index, WorkerGrid grid, int[] args, float[] staging) {}

    Plan(TornadoDevice device, int capacity, boolean profiled) {
        this.profiled = profiled;
        memory = new float[capacity];
        Graph first = add(
                "allocate",
                1,
                (graph, args, staging) -> graph.transferToDevice(DataTransferMode.FIRST_EXECUTION, memory, staging)
                        .task(TASK, Tasks::runCopyIn, new KernelContext(), args, memory, staging));
        for (Kernel kernel : Kernel.values()) {
            kernels.put(
                    kernel,
                    add(
                            kernel.name().toLowerCase(Locale.ROOT),
                            0,
                            (graph, args, _) -> graph.consumeFromDevice(memory)
                                    .task(TASK, Tasks.of(kernel), new KernelContext(), args, memory)));
        }
        for (int size : STAGING_SIZES) {
            uploads.add(add(
                    "upload" + size,
                    size,
                    (graph, args, staging) -> graph.consumeFromDevice(memory)
                            .transferToDevice(DataTransferMode.EVERY_EXECUTION, staging)
                            .task(TASK, Tasks::runCopyIn, new KernelContext(), args, memory, staging)));
            downloads.add(add(
                    "download" + size,
                    size,
                    (graph, args, staging) -> graph.consumeFromDevice(memory)
                            .task(TASK, Tasks::runCopyOut, new KernelContext(), args, memory, staging)
                            .transferToHost(DataTransferMode.EVERY_EXECUTION, staging)));
        }
        plan = new TornadoExecutionPlan(graphs.toArray(ImmutableTaskGraph[]::new));
        plan.withDevice(device)
                .withGridScheduler(scheduler)
                .withCompilerFlags(TornadoVMBackendType.OPENCL, OPENCL_FLAGS);
        if (profiled) {
            plan.withProfiler(ProfilerMode.SILENT);
        }
        execute(first);
        // Compiled now, so that a batch of a new size never has to wait.
        uploads.forEach(this::execute);
        downloads.forEach(this::execute);
    }

    private interface Body {
        TaskGraph addTo(TaskGraph graph, int[] args, float[] staging);
    }

    private Graph add(String name, int stagingSize, Body body) {
        Graph graph =
                new Graph(graphs.size(), new WorkerGrid1D(Launch.GROUP), new int[Launch.SIZE], new float[stagingSize]);
        TaskGraph tasks = new TaskGraph(name).transferToDevice(DataTransferMode.EVERY_EXECUTION, graph.args);
        graphs.add(body.addTo(tasks, graph.args, graph.staging)
                .persistOnDevice(memory)
                .snapshot());
        scheduler.addWorkerGrid(name + "." + TASK, graph.grid);
        return graph;
    }

    void launch(Kernel kernel, int[] args) {
        Graph graph = Objects.requireNonNull(kernels.get(kernel));
        System.arraycopy(args, 0, graph.args, 0, Launch.SIZE);
        execute(graph);
    }

    void write(float[] from, int offset, int count, int address) {
        for (int done = 0; done < count; ) {
            Graph graph = choose(uploads, count - done);
            graph.args[Launch.OUT] = address + done;
            System.arraycopy(from, offset + done, graph.staging, 0, graph.args[Launch.ITEMS]);
            execute(graph);
            done += graph.args[Launch.ITEMS];
        }
    }

    void read(int address, int count, float[] to, int offset) {
        for (int done = 0; done < count; ) {
            Graph graph = choose(downloads, count - done);
            graph.args[Launch.IN] = address + done;
            execute(graph);
            System.arraycopy(graph.staging, 0, to, offset + done, graph.args[Launch.ITEMS]);
            done += graph.args[Launch.ITEMS];
        }
    }

    /** The largest staging array that would be a quarter full, set for as many values as it holds. */
    private static Graph choose(List<Graph> copies, int count) {
        Graph chosen = copies.getFirst();
        for (Graph graph : copies) {
            chosen = graph.staging.length / 4 <= count ? graph : chosen;
        }
        chosen.args[Launch.ITEMS] = Math.min(count, chosen.staging.length);
        return chosen;
    }

    private void execute(Graph graph) {
        graph.grid.setGlobalWork(
                Math.max(1, Math.ceilDiv(graph.args[Launch.ITEMS], Launch.GROUP)) * (long) Launch.GROUP, 1, 1);
        graph.grid.setLocalWork(Launch.GROUP, 1, 1);
        TornadoProfilerResult counts = plan.withGraph(graph.index).execute().getProfilerResult();
        if (profiled) {
            long copying = graph.staging.length > 0 ? counts.getDeviceKernelTime() : 0;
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
