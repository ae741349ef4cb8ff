package org.cepstra.tornado;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.cepstra.device.Device;
import org.cepstra.device.Kernel;
import org.cepstra.kernels.DeviceActivity;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** A {@link Plan} with the one thread that touches it. TornadoVM crashes when threads run plans at once. */
final class OwnedDevice implements Device {
    private static final int DEFAULT_MEGABYTES = 128;
    private static final int MOST_MEGABYTES = 2047;

    private final ExecutorService owner = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("cepstra-device").daemon().factory());
    private final int capacity;
    private final Plan plan;

    OwnedDevice(TornadoDevice device) {
        long megabytes =
                Math.clamp(Integer.getInteger("cepstra.device.megabytes", DEFAULT_MEGABYTES), 1, MOST_MEGABYTES);
        capacity = (int) (Math.min(megabytes << 20, device.getMaxAllocMemory() / 2) / Float.BYTES);
        plan = call(() -> new Plan(device, capacity, Boolean.getBoolean("cepstra.device.profile")));
    }

    /** Waits for the work even if interrupted, because the work writes to the caller's arrays. */
    private <T> T call(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, owner).join();
        } catch (CompletionException failed) {
            switch (failed.getCause()) {
                case IllegalArgumentException refused -> throw refused;
                case OutOfMemoryError full -> throw full;
                case null, default ->
                    throw new IllegalStateException("the device failed: " + failed.getCause(), failed.getCause());
            }
        }
    }

    @Override
    public int capacity() {
        return capacity;
    }

    @Override
    public void own(Runnable work) {
        call(() -> {
            work.run();
            return this;
        });
    }

    @Override
    public void write(float[] from, int offset, int count, int address) {
        plan.write(from, offset, count, address);
    }

    @Override
    public void read(int address, int count, float[] to, int offset) {
        plan.read(address, count, to, offset);
    }

    @Override
    public void launch(Kernel kernel, int[] args) {
        plan.launch(kernel, args);
    }

    @Override
    public Optional<DeviceActivity> activity() {
        return plan.activity();
    }
}
