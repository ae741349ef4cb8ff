package org.cepstra.device.items;

/**
 * Finds a device's two limits, against which the other kernels are judged. It either does nothing but multiply and add
 * in registers, or does nothing but copy global memory. It has one phase and no tile.
 */
public final class Probe {
    /** The independent chains {@code x = a x + b} of a work item. There are enough to hide each step's latency. */
    public static final int CHAINS = 64;

    /** The steps of each chain, a multiple of 16; 0 to copy. */
    public static final int STEPS = Args.OWN;

    /** The floats that each work group copies. */
    public static final int FLOATS = Args.OWN + 1;

    private Probe() {}

    private static float fourSteps(float x) {
        return 0.9f * (0.8f * (0.7f * (0.6f * x + 1) + 1) + 1) + 1;
    }

    static void run(int item, int items, int[] args, float[] m) {
        int steps = args[STEPS];
        if (steps == 0) {
            int first = args[Args.GROUP] * args[FLOATS];
            Phases.copy(item, items, m, args[Args.IN] + first, m, args[Args.OUT] + first, args[FLOATS]);
        } else {
            float[] x = new float[CHAINS];
            for (int i = 0; i < CHAINS; i++) {
                x[i] = (float) (item + i);
            }
            for (int step = 0; step < steps; step += 16) {
                for (int i = 0; i < CHAINS; i++) {
                    // Many steps for each visit, in case the compiler keeps the array in memory.
                    x[i] = fourSteps(fourSteps(fourSteps(fourSteps(x[i]))));
                }
            }
            int out = args[Args.OUT] + (args[Args.GROUP] * items + item) * CHAINS;
            for (int i = 0; i < CHAINS; i++) {
                m[out + i] = x[i];
            }
        }
    }
}
