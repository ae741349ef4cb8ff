package org.cepstra.parallel.memory;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.cepstra.kernels.Scratch;

/**
 * Working memory for requests: one {@link Scratch} for each core, however many threads and models there are. It belongs
 * to no thread, so a million virtual threads cost nothing, and one that finds none free waits without holding its
 * carrier.
 */
public final class ScratchPool {
    /** A scratch that has grown for more samples than this is dropped, so that one long request pins no memory. */
    public static final long MOST_KEPT_SAMPLES = 1 << 20;

    private static final Semaphore FREE = new Semaphore(Runtime.getRuntime().availableProcessors());

    /** The latest comes first, because it is still in a cache. */
    private static final Deque<Scratch> IDLE = new ConcurrentLinkedDeque<>();

    private ScratchPool() {}

    /** The work must neither wait for anything nor come back here. */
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
