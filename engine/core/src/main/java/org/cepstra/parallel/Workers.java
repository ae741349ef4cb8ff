package org.cepstra.parallel;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cepstra.kernels.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of threads, each with a {@link Scratch}. Results come back in the order of their inputs, on the
 * caller's thread, so sums over them are the same for any number of threads. With one worker no thread is started.
 * For one caller at a time.
 */
public final class Workers implements AutoCloseable {
    /** Tasks under way for each thread: enough to ride out a slow one, and a bound on finished results in memory. */
    private static final int LOOKAHEAD = 8;

    private final int threads;
    private final @Nullable ExecutorService pool;
    private final @Nullable ExecutorService readers;
    private final Queue<Scratch> idle = new ConcurrentLinkedQueue<>();

    /**
     * Threads start when there is work for them.
     *
     * @throws IllegalArgumentException if their number is less than 1
     */
    public Workers(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        this.threads = threads;
        pool = threads == 1 ? null : daemons(threads, "cepstra-");
        readers = threads == 1 ? null : daemons(threads, "cepstra-reader-");
    }

    private static ExecutorService daemons(int count, String name) {
        return Executors.newFixedThreadPool(
                count, Thread.ofPlatform().name(name, 1).daemon().factory());
    }

    public int threads() {
        return threads;
    }

    /**
     * Runs a task for each item, and hands each result over as soon as those before it are in.
     *
     * @throws CancellationException if the caller is interrupted
     */
    public <T, R> void forEach(List<T> items, BiFunction<T, Scratch, R> task, Consumer<R> results) {
        start(items, item -> () -> item, task, results);
    }

    /**
     * The same after a step that mostly waits for a disk or a network. That runs ahead on threads of its own, so no
     * core waits with it.
     *
     * @throws CancellationException if the caller is interrupted
     */
    public <T, L, R> void forEach(
            List<T> items, Function<T, L> load, BiFunction<L, Scratch, R> task, Consumer<R> results) {
        start(
                items,
                item -> {
                    if (readers == null) {
                        return () -> load.apply(item);
                    }
                    Future<L> loading = readers.submit(() -> load.apply(item));
                    return () -> await(loading);
                },
                task,
                results);
    }

    private <T, L, R> void start(
            List<T> items, Function<T, Supplier<L>> inputs, BiFunction<L, Scratch, R> task, Consumer<R> results) {
        Queue<Future<R>> pending = new ArrayDeque<>();
        try {
            for (T item : items) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("interrupted");
                }
                Supplier<L> input = inputs.apply(item);
                if (pool == null) {
                    results.accept(run(task, input.get()));
                    continue;
                }
                pending.add(pool.submit(() -> run(task, input.get())));
                if (pending.size() / LOOKAHEAD >= threads) {
                    results.accept(await(pending.remove()));
                }
            }
            while (!pending.isEmpty()) {
                results.accept(await(pending.remove()));
            }
        } finally {
            pending.forEach(abandoned -> abandoned.cancel(false));
        }
    }

    private <T, R> R run(BiFunction<T, Scratch, R> task, T item) {
        Scratch scratch = Objects.requireNonNullElseGet(idle.poll(), Scratch::new);
        R result = task.apply(item, scratch);
        idle.add(scratch);
        return result;
    }

    private static <R> R await(Future<R> future) {
        try {
            return future.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        }
    }

    @Override
    public void close() {
        if (pool != null && readers != null) {
            pool.close();
            readers.close();
        }
    }
}
