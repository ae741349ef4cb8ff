package org.cepstra.kernels;

/**
 * The work that a device's runtime has counted since the backend was created.
 *
 * @param compileNanos the time spent compiling kernels, in nanoseconds
 * @param transferNanos the time spent copying between the host and the device, in nanoseconds
 * @param kernelNanos the time spent running kernels, in nanoseconds
 * @param bytesIn the bytes copied to the device. TornadoVM's profiler counts each of them twice.
 * @param bytesOut the bytes copied back to the host
 */
public record DeviceActivity(long compileNanos, long transferNanos, long kernelNanos, long bytesIn, long bytesOut) {
    /** The reading of a device that has done nothing. */
    public static final DeviceActivity NONE = new DeviceActivity(0, 0, 0, 0, 0);

    /** Returns the sum of this reading and another. */
    public DeviceActivity plus(DeviceActivity other) {
        return new DeviceActivity(
                compileNanos + other.compileNanos,
                transferNanos + other.transferNanos,
                kernelNanos + other.kernelNanos,
                bytesIn + other.bytesIn,
                bytesOut + other.bytesOut);
    }

    /** Returns the work done between an earlier reading and this one. */
    public DeviceActivity since(DeviceActivity earlier) {
        return new DeviceActivity(
                compileNanos - earlier.compileNanos,
                transferNanos - earlier.transferNanos,
                kernelNanos - earlier.kernelNanos,
                bytesIn - earlier.bytesIn,
                bytesOut - earlier.bytesOut);
    }
}
