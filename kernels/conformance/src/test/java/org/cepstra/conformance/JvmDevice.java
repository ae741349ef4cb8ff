package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cepstra.device.Device;
import org.cepstra.device.DeviceBackend;
import org.cepstra.device.Kernel;
import org.cepstra.device.items.FftItems;
import org.cepstra.device.items.FrameItems;
import org.cepstra.device.items.Launch;
import org.cepstra.device.items.LayoutItems;
import org.cepstra.device.items.ModelItems;
import org.cepstra.device.items.SequenceItems;
import org.cepstra.device.items.TrellisItems;
import org.cepstra.device.items.WarpItems;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.BackendProvider;
import org.jspecify.annotations.Nullable;

/**
 * Runs a device's work items on the JVM. It shuffles their order, so that an item fails the tests if it relies on
 * another item having run first.
 */
public final class JvmDevice implements Device {
    static final String NAME = "device-on-jvm";

    /** Counts the floats that were copied between the host and the device. */
    long written;

    long read;

    private final float[] memory;
    private final SplittableRandom random = new SplittableRandom(4);

    /**
     * Shuffled orders in which a group's items take a step. They are made once, because shuffling for every step would
     * be slow.
     */
    private final int[][] groupOrders =
            Stream.generate(() -> shuffled(Launch.GROUP)).limit(31).toArray(int[][]::new);

    JvmDevice(int capacity) {
        memory = new float[capacity];
        Arrays.fill(memory, Float.NaN);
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
    public int capacity() {
        return memory.length;
    }

    @Override
    public synchronized void own(Runnable work) {
        work.run();
    }

    @Override
    public void write(float[] from, int offset, int count, int address) {
        assertThat(Thread.holdsLock(this)).isTrue();
        written += count;
        System.arraycopy(from, offset, memory, address, count);
    }

    @Override
    public void read(int address, int count, float[] to, int offset) {
        assertThat(Thread.holdsLock(this)).isTrue();
        read += count;
        System.arraycopy(memory, address, to, offset, count);
    }

    @Override
    public void launch(Kernel kernel, int[] args) {

        if (kernel != Kernel.STEP) {
            for (int item : shuffled(args[Launch.ITEMS])) {
                run(kernel, item, args);
            }
            return;
        }
        // Each group runs to its end before the next begins, because no barrier spans two groups.
        for (int group : shuffled(Math.ceilDiv(args[Launch.ITEMS], Launch.GROUP))) {
            for (int t = args[TrellisItems.FIRST_STEP]; t < args[TrellisItems.END_STEP]; t++) {
                for (int item : groupOrders[random.nextInt(groupOrders.length)]) {
                    TrellisItems.step(group * Launch.GROUP + item, t, args, memory);
                }
            }
        }
    }

    private void run(Kernel kernel, int item, int[] args) {
        switch (kernel) {
            case GATHER -> LayoutItems.gather(item, args, memory);
            case TRANSPOSE -> LayoutItems.transpose(item, args, memory);
            case RADIX4 -> FftItems.radix4(item, args, memory);
            case RADIX2 -> FftItems.radix2(item, args, memory);
            case SPLIT -> FftItems.split(item, args, memory);
            case MERGE -> FftItems.merge(item, args, memory);
            case WINDOW -> FrameItems.window(item, args, memory);
            case AUTOCORRELATION -> FrameItems.autocorrelation(item, args, memory);
            case LINEAR_MAP -> FrameItems.linearMap(item, args, memory);
            case CONVOLUTION -> FrameItems.convolution(item, args, memory);
            case RECTIFIER -> FrameItems.rectifier(item, args, memory);
            case LOGARITHM -> FrameItems.logarithm(item, args, memory);
            case LOCATE -> SequenceItems.locate(item, args, memory);
            case ROW_PEAK -> SequenceItems.rowPeak(item, args, memory);
            case SEQUENCE_PEAK -> SequenceItems.sequencePeak(item, args, memory);
            case APPLY_PEAK -> SequenceItems.applyPeak(item, args, memory);
            case DELTAS -> SequenceItems.deltas(item, args, memory);
            case MIXTURE_DENSITIES -> ModelItems.mixtureDensities(item, args, memory);
            case NEAREST_CODEWORD -> ModelItems.nearestCodeword(item, args, memory);
            case WARP -> WarpItems.warp(item, args, memory);
            case BACKTRACK -> TrellisItems.backtrack(item, args, memory);
            case STEP -> throw new AssertionError(kernel);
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
