package org.cepstra.serving;

/**
 * What an {@link AsyncScorer} has done since it started, at one moment. Every accepted request is counted once among
 * {@code queued}, {@code running}, {@code completed}, {@code failed} and {@code cancelled}.
 *
 * @param rejected requests that found the queue full or closed
 * @param batches with {@code completed} and {@code failed}, gives their mean size
 * @param waitedNanos the time that requests spent in the queue before they ran, added up
 * @param busyNanos the time that the threads spent scoring, added up
 */
public record Counters(
        long accepted,
        long rejected,
        long queued,
        long running,
        long completed,
        long failed,
        long cancelled,
        long batches,
        long waitedNanos,
        long busyNanos) {}
