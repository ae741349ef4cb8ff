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
 * A fixed pool of threads that runs one task for each item of a list. Each running task has a {@link Scratch} to
 * itself.
 *
 * <p>Results are delivered on the caller's thread, in the order of the items. A sum over the results is therefore
 * identical for any number of threads. With one worker, tasks run on the caller's thread and no thread is started. An
 * instance serves one caller at a time.
 */
public final class Workers implements AutoCloseable {
    /**
     * The most pending tasks for each thread. More would keep the threads busy during a slower task, but would hold
     * more finished results in memory.
     */
    private static final int LOOKAHEAD = 8;

    private final int threads;
    private final @Nullable ExecutorService pool;
    private final @Nullable ExecutorService readers;
    private final Queue<Scratch> idle = new ConcurrentLinkedQueue<>();

    /**
     * Creates a pool. Its threads start only when there is work for them.
     *
     * @throws IllegalArgumentException if {@code threads} is less than 1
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

    /** Returns the number of threads that run tasks. */
    public int threads() {
        return threads;
    }

    /**
     * Runs a task for each item. Each result is passed to {@code results} as soon as all earlier ones have been.
     *
     * @throws CancellationException if the caller is interrupted
     */
    public <T, R> void forEach(List<T> items, BiFunction<T, Scratch, R> task, Consumer<R> results) {
        start(items, item -> () -> item, task, results);
    }

    /**
     * Loads each item, and then runs a task on what was loaded. Use {@code load} for a step that mostly waits for a
     * disk or network. It runs ahead on separate threads, so the workers stay busy. Results are delivered in order.
     *
     * @throws CancellationException if the caller is interrupted
     */
    public <T, L, R> void forEach(
            List<T> items, Function<T, L> load, BiFunction<L, Scratch, R> task, Consumer<R> results) {
        start(items, item -> prefetch(() -> load.apply(item)), task, results);
    }

    /** Starts loading on a reader thread, if there are any. The returned supplier waits for the result. */
    private <L> Supplier<L> prefetch(Supplier<L> load) {
        if (readers == null) {
            return load;
        }
        Future<L> loading = readers.submit(load::get);
        return () -> await(loading);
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

    /** Waits for running tasks to finish, and stops the threads. */
    @Override
    public void close() {
        if (pool != null && readers != null) {
            pool.close();
            readers.close();
        }
    }
}
