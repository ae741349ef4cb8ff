package org.cepstra.kernels;

/**
 * A device and the CPU, timed on the same scoring job. {@link Backends#best(double)} decides between them by this.
 *
 * @param startSeconds the time to open the device, compile its kernels and check them
 * @param deviceFlopsPerSecond the device's rate once it has started, transfers included
 * @param cpuFlopsPerSecond the rate of the best CPU backend on one core, times the number of cores
 */
public record DeviceSpeed(double startSeconds, double deviceFlopsPerSecond, double cpuFlopsPerSecond) {
    /** Returns the size of job from which the device finishes first, or infinity if it never does. */
    public double breakEvenFlops() {
        double saved = 1 / cpuFlopsPerSecond - 1 / deviceFlopsPerSecond;
        return saved > 0 ? startSeconds / saved : Double.POSITIVE_INFINITY;
    }
}
