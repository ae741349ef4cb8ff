package org.cepstra.device;

import java.util.Optional;
import org.cepstra.device.items.Launch;
import org.cepstra.kernels.DeviceActivity;

/** One array of floats, and something that runs work items over it. Operations take effect in order. */
public interface Device {
    /** Floats in the memory. */
    int capacity();

    /** Runs work on the one thread that owns the device, and waits for it. The methods below are for such work only. */
    void own(Runnable work);

    void write(float[] from, int offset, int count, int address);

    void read(int address, int count, float[] to, int offset);

    /** Runs the items in any order, or at once. {@link Launch} gives the places of the arguments. */
    void launch(Kernel kernel, int[] args);

    /** What it has done so far, if it keeps count. May be called from any thread. */
    default Optional<DeviceActivity> activity() {
        return Optional.empty();
    }
}
