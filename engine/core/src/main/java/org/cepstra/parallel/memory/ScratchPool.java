package org.cepstra.parallel.memory;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.cepstra.kernels.Scratch;

/**
 * The JVM's pool of working memory for requests. It lends at most one {@link Scratch} per core, however many threads
 * and models there are. No scratch belongs to a thread, so memory does not grow with the number of virtual threads. A
 * virtual thread that has to wait for a scratch releases its carrier thread.
 */
public final class ScratchPool {
    /** A scratch that served more samples than this is discarded, so that one long request does not pin memory. */
    public static final long MOST_KEPT_SAMPLES = 1 << 20;

    private static final Semaphore FREE = new Semaphore(Runtime.getRuntime().availableProcessors());

    /** The idle scratches. The most recently used comes first, because it is probably still in the CPU's cache. */
    private static final Deque<Scratch> IDLE = new ConcurrentLinkedDeque<>();

    private ScratchPool() {}

    /**
     * Lends a scratch to {@code work}, after waiting for one if necessary. The work must not block, and must not call
     * this method again.
     *
     * @param samples the length of the request, which decides whether the scratch is kept for reuse
     */
    public static <R> R use(long samples, Function<Scratch, R> work) {
        FREE.acquireUninterruptibly();
        try {
            Scratch idle = samples > MOST_KEPT_SAMPLES ? null : IDLE.pollFirst();
            Scratch scratch = idle == null ? new Scratch() : idle;
            try {
                return work.apply(scratch);
            } finally {
                if (samples <= MOST_KEPT_SAMPLES) {
                    IDLE.addFirst(scratch);
                }
            }
        } finally {
            FREE.release();
        }
    }
}
