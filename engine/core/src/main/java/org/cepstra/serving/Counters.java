package org.cepstra.serving;

/**
 * A snapshot of what an {@link AsyncScorer} has done since it started. Each accepted request is counted in exactly one
 * of {@link #queued}, {@link #running}, {@link #completed}, {@link #failed} and {@link #cancelled}.
 */
public sealed interface Counters permits AsyncScorer.Snapshot {
    /** Returns the number of requests that were admitted to the queue. */
    long accepted();

    /** Returns the number of requests that were refused because the queue was full or the scorer was closed. */
    long rejected();

    /** Returns the number of requests that are waiting in the queue. */
    long queued();

    /** Returns the number of requests that are being scored. */
    long running();

    /** Returns the number of requests that were scored successfully. */
    long completed();

    /** Returns the number of requests whose scoring threw an exception. */
    long failed();

    /** Returns the number of requests that were cancelled, or timed out, while they were in the queue. */
    long cancelled();

    /** Returns the number of batches scored. The mean batch size is {@code (completed + failed) / batches}. */
    long batches();

    /** Returns the total time that requests spent in the queue before they were scored, in nanoseconds. */
    long waitedNanos();

    /** Returns the total time that the threads spent scoring, in nanoseconds. */
    long busyNanos();
}
