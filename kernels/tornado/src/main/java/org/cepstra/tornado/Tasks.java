package org.cepstra.tornado;

import org.cepstra.device.Kernel;
import org.cepstra.device.items.Args;
import org.cepstra.device.items.Phases;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.common.TornadoFunctions;

/**
 * The entry points that TornadoVM compiles to OpenCL C. All of them run the loop that {@link Phases} describes, and
 * they exist separately so that a profiler can tell the kernels apart by name.
 *
 * <p>TornadoVM compiles a task's scalar arguments as constants. These are the size of a work group and the size of its
 * tile, which is 0 for a tile in global memory.
 *
 * <p>The last float of the device's memory counts the launches that have run. {@link Plans} says why.
 */
final class Tasks {
    /** The floats that one work group moves to or from a staging array. */
    static final int COPIED = 4096;

    /** The count of launches returns to 0 here, so that a float always holds it exactly. */
    static final int COUNT_PERIOD = 1 << 20;

    private Tasks() {}

    static TornadoFunctions.Task5<KernelContext, int[], float[], Integer, Integer> of(Kernel kernel) {
        return switch (kernel) {
            case FRAMES -> Tasks::runFrames;
            case CODEWORDS -> Tasks::runCodewords;
            case MIXTURES -> Tasks::runMixtures;
            case TRELLIS -> Tasks::runTrellis;
            case STATISTICS -> Tasks::runStatistics;
            case SUMS -> Tasks::runSums;
            case WARP -> Tasks::runWarp;
            case PROBE -> Tasks::runProbe;
        };
    }

    static void runFrames(KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        run(Phases.FRAMES, context, given, m, items, tileFloats);
    }

    static void runCodewords(KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        run(Phases.CODEWORDS, context, given, m, items, tileFloats);
    }

    static void runMixtures(KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        run(Phases.MIXTURES, context, given, m, items, tileFloats);
    }

    static void runTrellis(KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        run(Phases.TRELLIS, context, given, m, items, tileFloats);
    }

    static void runStatistics(KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        run(Phases.STATISTICS, context, given, m, items, tileFloats);
    }

    static void runSums(KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        run(Phases.SUMS, context, given, m, items, tileFloats);
    }

    static void runWarp(KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        run(Phases.WARP, context, given, m, items, tileFloats);
    }

    static void runProbe(KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        run(Phases.PROBE, context, given, m, items, tileFloats);
    }

    private static void run(int kernel, KernelContext context, int[] given, float[] m, int items, int tileFloats) {
        int[] args = localInts(context, Args.SIZE);
        int item = items == 1 ? 0 : context.localIdx;
        int group = context.groupIdx;
        if (tileFloats > 0) {
            float[] tile = localFloats(context, tileFloats);
            Args.copy(item, items, group, 0, given, args);
            runPhases(kernel, context, item, items, args, tile, m, false);
        } else {
            Args.copy(item, items, group, Args.spilledTile(group, given), given, args);
            runPhases(kernel, context, item, items, args, m, m, true);
        }
        if (group + item == 0) {
            countLaunch(m);
        }
    }

    /** Launches run one after another, and only one work item of each calls this, so it needs no atomic operation. */
    private static float countLaunch(float[] m) {
        float count = (float) (((int) m[m.length - 1] + 1) & (COUNT_PERIOD - 1));
        m[m.length - 1] = count;
        return count;
    }

    /**
     * Do not inline this by hand. TornadoVM 5.2 miscompiles a local array that goes straight from its allocation into a
     * method: inlining wraps it in a cast, and it is then indexed in bytes. The cast of a returned array is removed.
     */
    private static float[] localFloats(KernelContext context, int size) {
        return context.allocateFloatLocalArray(size);
    }

    /** See {@link #localFloats}. */
    private static int[] localInts(KernelContext context, int size) {
        return context.allocateIntLocalArray(size);
    }

    private static void runPhases(
            int kernel,
            KernelContext context,
            int item,
            int items,
            int[] args,
            float[] tile,
            float[] m,
            boolean spilled) {
        barrier(context, items, false);
        int passes = args[Args.PASSES];
        for (int pass = 0; pass < passes; pass++) {
            int rounds = args[Args.ROUNDS + pass];
            int phases = args[Args.PHASES + pass];
            for (int round = 0; round < rounds; round++) {
                for (int phase = 0; phase < phases; phase++) {
                    Phases.run(kernel, pass, round, phase, item, items, args, tile, m);
                    barrier(context, items, spilled);
                }
            }
            barrier(context, items, true);
        }
    }

    /** Both of TornadoVM's barriers wait only for the work group. They differ in the memory that they make visible. */
    private static void barrier(KernelContext context, int items, boolean global) {
        if (items > 1) {
            context.localBarrier();
            if (global) {
                context.globalBarrier();
            }
        }
    }

    /** {@code args} is [address, count]. Each work group copies {@link #COPIED} floats. */
    static void copyIn(KernelContext context, int[] args, float[] m, float[] staging, int items) {
        copy(context, staging, 0, m, args[0], args[1], items);
        if (context.globalIdx == 0) {
            countLaunch(m);
        }
    }

    /** This also puts the count of launches in the last float of the staging array. */
    static void copyOut(KernelContext context, int[] args, float[] m, float[] staging, int items) {
        copy(context, m, args[0], staging, 0, args[1], items);
        if (context.globalIdx == 0) {
            staging[staging.length - 1] = countLaunch(m);
        }
    }

    private static void copy(
            KernelContext context, float[] source, int from, float[] target, int to, int count, int items) {
        int first = context.groupIdx * COPIED;
        int end = Math.min(count, first + COPIED);
        for (int i = first + context.localIdx; i < end; i += items) {
            target[to + i] = source[from + i];
        }
    }
}
