package org.cepstra.device;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.cepstra.kernels.DeviceActivity;

/**
 * Hardware with one array of floats for its memory, which runs the kernels of {@link org.cepstra.device.items.Phases}.
 */
public interface Device {
    Limits limits();

    /** Queues a job and returns at once. Jobs run one at a time, in the order in which they were submitted. */
    CompletableFuture<?> submit(Job job);

    /** Returns what the device has done so far, if it keeps count. Any thread may call this. */
    default Optional<DeviceActivity> activity() {
        return Optional.empty();
    }
}
