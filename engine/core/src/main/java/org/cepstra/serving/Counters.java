package org.cepstra.serving;

/**
 * What an {@link AsyncScorer} has done since it started, at one moment. Every accepted request is counted once among
 * {@link #queued}, {@link #running}, {@link #completed}, {@link #failed} and {@link #cancelled}.
 */
public sealed interface Counters permits AsyncScorer.Snapshot {
    long accepted();

    /** Requests that found the queue full or closed. */
    long rejected();

    long queued();

    long running();

    long completed();

    long failed();

    /** Requests that were cancelled, or timed out, while they waited. */
    long cancelled();

    /** With {@link #completed} and {@link #failed}, it gives their mean size. */
    long batches();

    /** The time that requests spent in the queue before they ran, added up. */
    long waitedNanos();

    /** The time that the threads spent scoring, added up. */
    long busyNanos();
}
