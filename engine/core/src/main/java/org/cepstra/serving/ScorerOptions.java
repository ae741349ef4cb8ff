package org.cepstra.serving;

import java.time.Duration;
import org.cepstra.kernels.contracts.Contracts;

/**
 * Options for the threads, batches and queue of an {@link AsyncScorer}. Instances are immutable: start from {@link
 * #defaults}, and call the {@code with} methods to get changed copies.
 */
public final class ScorerOptions {
    final int threads;
    final int largestBatch;
    final long largestWaitNanos;
    final int capacity;

    private ScorerOptions(int threads, int largestBatch, long largestWaitNanos, int capacity) {
        this.threads = Contracts.positive("the number of threads", threads);
        this.largestBatch = Contracts.positive("the largest batch", largestBatch);
        this.largestWaitNanos = largestWaitNanos;
        this.capacity = Contracts.positive("the queue's capacity", capacity);
    }

    /** Returns the defaults: one thread per core, batches of up to 32, no wait, and a queue of 1,024 requests. */
    public static ScorerOptions defaults() {
        return new ScorerOptions(Runtime.getRuntime().availableProcessors(), 32, 0, 1024);
    }

    /** Returns a copy with this number of scoring threads, which must be at least 1. */
    public ScorerOptions withThreads(int count) {
        return new ScorerOptions(count, largestBatch, largestWaitNanos, capacity);
    }

    /**
     * Returns a copy that scores at most this many requests together. The number must be at least 1. A GPU needs
     * batches of hundreds.
     */
    public ScorerOptions withLargestBatch(int requests) {
        return new ScorerOptions(threads, requests, largestWaitNanos, capacity);
    }

    /**
     * Returns a copy in which a request may wait this long for others to fill its batch, even though a thread is idle.
     * With no wait, batches still form whenever all threads are busy, which suits a CPU. On a GPU, a wait of a few
     * milliseconds is worthwhile.
     *
     * @throws IllegalArgumentException if the wait is negative, or longer than a day
     */
    public ScorerOptions withLargestWait(Duration wait) {
        if (wait.isNegative() || wait.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("the largest wait must be between zero and one day, not " + wait);
        }
        return new ScorerOptions(threads, largestBatch, wait.toNanos(), capacity);
    }

    /** Returns a copy whose queue holds this many requests, at least 1. Further requests are rejected. */
    public ScorerOptions withCapacity(int requests) {
        return new ScorerOptions(threads, largestBatch, largestWaitNanos, requests);
    }
}
