package org.cepstra.serving;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.memory.ScratchPool;
import org.cepstra.recognizer.Recognition;
import org.cepstra.recognizer.Recognizer;
import org.jspecify.annotations.Nullable;

/**
 * Collects concurrent requests into batches, and scores the batches on its own threads. This class is thread-safe.
 *
 * {@snippet :
 * try (AsyncScorer scorer = AsyncScorer.start(recognizer, ScorerOptions.defaults().withCapacity(256))) {
 *     CompletableFuture<Recognition> answer = scorer.submit(audio);
 *     System.out.println(answer.join().best().label());
 * }
 * }
 *
 * <p>Futures are completed on the scoring threads, so attach slow callbacks with a method such as
 * {@link CompletableFuture#thenApplyAsync}.
 */
public final class AsyncScorer implements AutoCloseable {
    private final ScorerOptions options;
    private final List<Thread> threads = new ArrayList<>();
    private volatile Recognizer recognizer;

    // The lock guards all the fields below it.
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition work = lock.newCondition();
    private final LinkedHashSet<Request> queue = new LinkedHashSet<>();
    private boolean closed;
    private long accepted;
    private long rejected;
    private long completed;
    private long failed;
    private long cancelled;
    private long batches;
    private long waitedNanos;
    private long busyNanos;

    /**
     * A request, which is also the future for its result. If a caller completes or cancels the future, the request
     * leaves the queue before any callback runs.
     */
    private final class Request extends CompletableFuture<Recognition> {
        final Audio audio;
        final long arrived = System.nanoTime();
        volatile boolean taken;

        Request(Audio audio) {
            this.audio = audio;
        }

        @Override
        public boolean cancel(boolean interrupt) {
            withdraw(this);
            return super.cancel(interrupt);
        }

        @Override
        public boolean complete(Recognition value) {
            withdraw(this);
            return super.complete(value);
        }

        @Override
        public boolean completeExceptionally(Throwable failure) {
            withdraw(this);
            return super.completeExceptionally(failure);
        }
    }

    record Snapshot(
            long accepted,
            long rejected,
            long queued,
            long running,
            long completed,
            long failed,
            long cancelled,
            long batches,
            long waitedNanos,
            long busyNanos)
            implements Counters {}

    private record Result(
            @Nullable Recognition recognition, @Nullable Throwable failure) {}

    private AsyncScorer(Recognizer recognizer, ScorerOptions options) {
        this.recognizer = recognizer;
        this.options = options;
    }

    /**
     * Starts a scorer. Its threads are daemons, so call {@link #close} before the JVM exits if waiting requests must be
     * answered.
     */
    public static AsyncScorer start(Recognizer recognizer, ScorerOptions options) {
        AsyncScorer scorer = new AsyncScorer(Objects.requireNonNull(recognizer), options);
        Thread.Builder builder = Thread.ofPlatform().name("cepstra-scorer-", 1).daemon();
        for (int i = 0; i < options.threads; i++) {
            scorer.threads.add(builder.unstarted(scorer::serve));
        }
        scorer.threads.forEach(Thread::start);
        return scorer;
    }

    /**
     * Queues a recording without blocking. Its samples must not change until the future completes.
     *
     * <p>If the recording is too short or too long, the future fails with {@link IllegalArgumentException}, and other
     * requests are not affected. If the future is cancelled or times out in the queue, its place is freed at once.
     *
     * @throws RejectedExecutionException if the queue is full, or the scorer is closed
     */
    public CompletableFuture<Recognition> submit(Audio audio) {
        Request request = new Request(Objects.requireNonNull(audio));

        lock.lock();
        try {
            if (closed || queue.size() >= options.capacity) {
                rejected++;
                throw new RejectedExecutionException(closed ? "the scorer is closed" : "the queue is full");
            }
            queue.add(request);
            accepted++;
            if (queue.size() == 1 || isBatchFull()) {
                work.signal();
            }
        } finally {
            lock.unlock();
        }
        return request;
    }

    /**
     * Switches later batches to another recogniser. No request is lost, and each is scored by exactly one model. A
     * request that is submitted after this method returns is scored by the new one. If the new model uses a different
     * method, {@linkplain Recognizer#warmUp warm it up} first.
     */
    public void replace(Recognizer next) {
        recognizer = Objects.requireNonNull(next);
    }

    /** Returns the recogniser that scores new batches. */
    public Recognizer recognizer() {
        return recognizer;
    }

    /** Returns a consistent snapshot of the scorer's counters. */
    public Counters counters() {
        lock.lock();
        try {
            long running = accepted - queue.size() - completed - failed - cancelled;
            return new Snapshot(
                    accepted,
                    rejected,
                    queue.size(),
                    running,
                    completed,
                    failed,
                    cancelled,
                    batches,
                    waitedNanos,
                    busyNanos);
        } finally {
            lock.unlock();
        }
    }

    /**
     * Rejects further requests, and waits until all accepted requests are answered and the threads have ended. If it is
     * called from a callback on a scoring thread, it does not wait. An interrupt does not end the wait; the thread's
     * interrupt status is set again afterwards.
     */
    @Override
    public void close() {
        lock.lock();
        try {
            closed = true;
            work.signalAll();
        } finally {
            lock.unlock();
        }
        if (threads.contains(Thread.currentThread())) {
            return;
        }
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException kept) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void withdraw(Request request) {
        if (request.taken) {
            return;
        }
        lock.lock();
        try {
            cancelled += queue.remove(request) ? 1 : 0;
        } finally {
            lock.unlock();
        }
    }

    private boolean isBatchFull() {
        return queue.size() >= Math.min(options.largestBatch, options.capacity);
    }

    private void serve() {
        Scratch scratch = new Scratch();
        for (List<Request> batch = take(); !batch.isEmpty(); batch = take()) {
            long start = System.nanoTime();
            List<Audio> recordings =
                    batch.stream().map(request -> request.audio).toList();
            List<Result> results = score(recognizer, recordings, scratch);
            // Update the counters first, so that they already include any answer that a caller has received.
            count(results, System.nanoTime() - start);
            for (int i = 0; i < batch.size(); i++) {
                Result result = results.get(i);
                if (result.recognition != null) {
                    batch.get(i).complete(result.recognition);
                } else {
                    batch.get(i).completeExceptionally(Objects.requireNonNull(result.failure));
                }
            }
            if (recordings.stream().anyMatch(audio -> audio.samples().length > ScratchPool.MOST_KEPT_SAMPLES)) {
                scratch = new Scratch();
            }
        }
    }

    /** Waits for the next batch. Returns an empty list once the scorer is closed and the queue is empty. */
    private List<Request> take() {
        lock.lock();
        try {
            while (!closed && !isBatchFull()) {
                long left = queue.isEmpty()
                        ? Long.MAX_VALUE
                        : queue.getFirst().arrived + options.largestWaitNanos - System.nanoTime();
                if (left <= 0) {
                    break;
                }
                await(left);
            }
            List<Request> batch = new ArrayList<>();
            long now = System.nanoTime();
            while (batch.size() < options.largestBatch && !queue.isEmpty()) {
                batch.add(queue.removeFirst());
                batch.getLast().taken = true;
                waitedNanos += now - batch.getLast().arrived;
            }
            if (!queue.isEmpty()) {
                work.signal();
            }
            return batch;
        } finally {
            lock.unlock();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // the caller loops
    private void await(long nanos) {
        try {
            work.awaitNanos(nanos);
        } catch (InterruptedException stray) {
            // The interrupt came from a caller's callback. It is ignored, because only close() ends a scoring thread.
        }
    }

    private static List<Result> score(Recognizer model, List<Audio> recordings, Scratch scratch) {
        try {
            return model.recognize(recordings, scratch).stream()
                    .map(recognition -> new Result(recognition, null))
                    .toList();
        } catch (RuntimeException | Error failure) {
            if (recordings.size() == 1) {
                return List.of(new Result(null, failure));
            }
            // Score each recording separately, so that only the one that caused the failure fails.
            return recordings.stream()
                    .map(audio -> score(model, List.of(audio), scratch).getFirst())
                    .toList();
        }
    }

    private void count(List<Result> results, long nanos) {
        long failures =
                results.stream().filter(result -> result.recognition == null).count();
        lock.lock();
        try {
            batches++;
            busyNanos += nanos;
            failed += failures;
            completed += results.size() - failures;
        } finally {
            lock.unlock();
        }
    }
}
