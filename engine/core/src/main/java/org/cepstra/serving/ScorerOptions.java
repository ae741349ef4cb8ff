package org.cepstra.serving;

import java.time.Duration;
import org.cepstra.kernels.contracts.Contracts;

/**
 * How an {@link AsyncScorer} batches. Immutable: start from {@link #defaults}, and each {@code with} method gives a
 * changed copy.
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

    /** A thread for each core, batches of up to 32, no wait, and room for 1,024 requests. */
    public static ScorerOptions defaults() {
        return new ScorerOptions(Runtime.getRuntime().availableProcessors(), 32, 0, 1024);
    }

    /** The threads that score; at least 1. */
    public ScorerOptions withThreads(int count) {
        return new ScorerOptions(count, largestBatch, largestWaitNanos, capacity);
    }

    /** The most requests that are scored together; at least 1. A GPU wants hundreds. */
    public ScorerOptions withLargestBatch(int requests) {
        return new ScorerOptions(threads, requests, largestWaitNanos, capacity);
    }

    /**
     * How long an idle thread lets a request wait for others to fill its batch. With no wait, batches still form
     * whenever the threads are busy, which suits a CPU; a GPU repays a few milliseconds.
     *
     * @throws IllegalArgumentException if it is negative, or more than a day
     */
    public ScorerOptions withLargestWait(Duration wait) {
        if (wait.isNegative() || wait.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("the largest wait must be from nothing to a day, not " + wait);
        }
        return new ScorerOptions(threads, largestBatch, wait.toNanos(), capacity);
    }

    /** The most requests that may wait; at least 1. A further one is rejected. */
    public ScorerOptions withCapacity(int requests) {
        return new ScorerOptions(threads, largestBatch, largestWaitNanos, requests);
    }
}
