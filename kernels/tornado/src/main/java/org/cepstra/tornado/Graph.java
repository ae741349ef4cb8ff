package org.cepstra.tornado;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;

/** A TornadoVM task graph: a fixed list of kernels, each with arguments and a grid that may change from run to run. */
final class Graph {
    final TaskGraph tasks;

    private final int items;
    private final GridScheduler scheduler;
    private final List<int[]> args = new ArrayList<>();
    private final List<WorkerGrid> grids = new ArrayList<>();

    Graph(String name, int items, GridScheduler scheduler) {
        this.items = items;
        this.scheduler = scheduler;
        tasks = new TaskGraph(name);
    }

    /** Adds a task. The body gets the task's name, and the array of arguments that is uploaded in every run. */
    void add(int arguments, BiConsumer<String, int[]> body) {
        String name = "task" + args.size();
        args.add(new int[arguments]);
        grids.add(new WorkerGrid1D(items));
        set(args.size() - 1, 1);
        scheduler.addWorkerGrid(tasks.getTaskGraphName() + "." + name, grids.getLast());
        tasks.transferToDevice(DataTransferMode.EVERY_EXECUTION, args.getLast());
        body.accept(name, args.getLast());
    }

    /** Returns the number of tasks. */
    int size() {
        return args.size();
    }

    /** Sets a task's number of work groups and its arguments, for the next run. */
    void set(int task, int groups, int... values) {
        System.arraycopy(values, 0, args.get(task), 0, values.length);
        grids.get(task).setGlobalWork((long) groups * items, 1, 1);
        grids.get(task).setLocalWork(items, 1, 1);
    }
}
