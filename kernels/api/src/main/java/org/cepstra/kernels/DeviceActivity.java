package org.cepstra.kernels;

/**
 * What a device's runtime has counted since the backend was made. Times are in nanoseconds. TornadoVM's profiler counts
 * the bytes of an upload twice.
 */
public record DeviceActivity(long compileNanos, long transferNanos, long kernelNanos, long bytesIn, long bytesOut) {
    public static final DeviceActivity NONE = new DeviceActivity(0, 0, 0, 0, 0);

    public DeviceActivity plus(DeviceActivity other) {
        return new DeviceActivity(
                compileNanos + other.compileNanos,
                transferNanos + other.transferNanos,
                kernelNanos + other.kernelNanos,
                bytesIn + other.bytesIn,
                bytesOut + other.bytesOut);
    }

    /** What has happened since an earlier reading. */
    public DeviceActivity since(DeviceActivity earlier) {
        return new DeviceActivity(
                compileNanos - earlier.compileNanos,
                transferNanos - earlier.transferNanos,
                kernelNanos - earlier.kernelNanos,
                bytesIn - earlier.bytesIn,
                bytesOut - earlier.bytesOut);
    }
}
