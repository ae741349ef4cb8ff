package org.cepstra.tornado;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.cepstra.device.Device;
import org.cepstra.device.Job;
import org.cepstra.device.Limits;
import org.cepstra.kernels.DeviceActivity;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;

/** A device with the one thread that drives it. TornadoVM crashes when several threads run plans at once. */
final class OwnedDevice implements Device {
    /** The rest of the device's memory is left to the screen and to other programs. */
    private static final int SHARE_OF_DEVICE = 4;

    /** TornadoVM keeps a copy of the device's array on the Java heap, and uploads it once. */
    private static final int SHARE_OF_HEAP = 16;

    /** A small heap does not lower the memory below this, which holds a full batch and its model. */
    private static final long USEFUL_BYTES = 128L << 20;

    private final ExecutorService owner = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("cepstra-device").daemon().factory());
    private final Limits limits;
    private final Plans plans;

    OwnedDevice(TornadoDevice device) {
        limits = limits(device);
        try {
            plans = CompletableFuture.supplyAsync(
                            () -> new Plans(device, limits, Boolean.getBoolean("cepstra.device.profile")), owner)
                    .join();
        } catch (CompletionException failed) {
            owner.shutdown();
            throw new IllegalStateException("the device could not be opened: " + failed.getCause(), failed.getCause());
        }
    }

    private static Limits limits(TornadoDevice device) {
        long share = Math.min(
                device.getMaxGlobalMemory() / SHARE_OF_DEVICE,
                Math.max(USEFUL_BYTES, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP));
        long megabytes =
                Math.min(Long.getLong("cepstra.device.megabytes", share >> 20), (device.getMaxAllocMemory() >> 20) - 1);
        // A CPU runs the items of a group one after another, so more than one only adds the cost of barriers.
        long most = device.getPhysicalDevice().getDeviceMaxWorkGroupSize()[0];
        long items = device.getDeviceType() == TornadoDeviceType.CPU ? 1 : most;
        return Limits.within(
                Math.min(most, Long.getLong("cepstra.device.group", items)),
                device.getDeviceLocalMemorySize(),
                Math.max(1, megabytes) << 20);
    }

    @Override
    public Limits limits() {
        return limits;
    }

    @Override
    public CompletableFuture<?> submit(Job job) {
        return CompletableFuture.runAsync(() -> plans.run(job), owner);
    }

    @Override
    public Optional<DeviceActivity> activity() {
        return plans.activity();
    }
}
