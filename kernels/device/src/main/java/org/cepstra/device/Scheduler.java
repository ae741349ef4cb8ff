package org.cepstra.device;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.cepstra.device.Job.Slice;
import org.cepstra.device.Job.Transfer;
import org.cepstra.kernels.Sequences;
import org.jspecify.annotations.Nullable;

/**
 * Cuts batches into pieces that fit a device, and keeps the device busy with them. The caller's thread packs the next
 * piece, and unpacks the one before, while the device runs the present one.
 *
 * <p>The bottom of the device's memory holds the running piece. The top holds the kernels' tables, which stay there
 * between calls.
 */
final class Scheduler {
    /** A piece that sends this much fills any device. A larger batch is cut, so that its pieces overlap in time. */
    private static final int FULL_PIECE = 1 << 22;

    final Device device;

    /** The memory for a piece. */
    private final int room;

    private final IdentityHashMap<float[], Integer> tables = new IdentityHashMap<>();
    private int free;
    private @Nullable List<Job> recorded;

    private record Running(Piece piece, Job job, CompletableFuture<?> done) {}

    Scheduler(Device device) {
        this.device = device;
        int memory = device.limits().memoryFloats();
        room = memory - Math.min(Piece.EXACT, memory / 4);
        free = room;
    }

    /** Runs a plan on rows that do not depend on each other. */
    void onRows(int rows, Consumer<Piece> plan) {
        run(cut(0, rows, (first, end) -> Piece.ofRows(device.limits(), first, end), plan)
                .orElseThrow(() -> tooLarge("a row")));
    }

    /** Runs a plan on whole sequences. */
    void onSequences(Sequences sequences, Consumer<Piece> plan) {
        if (!tryOnSequences(sequences, plan)) {
            throw tooLarge("a sequence");
        }
    }

    /** Like {@link #onSequences}, but if a sequence is too long even alone, it does nothing and returns false. */
    boolean tryOnSequences(Sequences sequences, Consumer<Piece> plan) {
        Optional<List<Piece>> pieces = cut(
                0, sequences.count(), (first, end) -> Piece.ofSequences(device.limits(), sequences, first, end), plan);
        pieces.ifPresent(this::run);
        return pieces.isPresent();
    }

    /** Plans the rows or sequences from first to end as one piece, and halves them until the pieces fit. */
    private Optional<List<Piece>> cut(
            int first, int end, BiFunction<Integer, Integer, Piece> range, Consumer<Piece> plan) {
        if (first == end) {
            return Optional.of(List.of());
        }
        Piece piece = range.apply(first, end);
        plan.accept(piece);
        boolean fits = piece.floats() <= room && piece.rows <= Piece.EXACT;
        if (end - first == 1 || (fits && piece.sentFloats() <= FULL_PIECE)) {
            return fits ? Optional.of(List.of(piece)) : Optional.empty();
        }
        int middle = (first + end) >>> 1;
        return cut(first, middle, range, plan)
                .flatMap(left -> cut(middle, end, range, plan).map(right -> {
                    List<Piece> both = new ArrayList<>(left);
                    both.addAll(right);
                    return both;
                }));
    }

    private void run(List<Piece> pieces) {
        Deque<Running> running = new ArrayDeque<>();
        try {
            for (Piece piece : pieces) {
                running.add(submit(piece, piece.upload(), piece.downloads()));
                if (running.size() > 1) {
                    finish(running.remove());
                }
            }
            while (!running.isEmpty()) {
                finish(running.remove());
            }
        } finally {
            // After a failure, a queued job must not write to the caller's arrays once the call has returned.
            running.forEach(left -> left.done.exceptionally(_ -> null).join());
        }
    }

    /** Tables get their addresses under the same lock that orders the jobs, so no job finds its table replaced. */
    private synchronized Running submit(Piece piece, Transfer data, List<Transfer> downloads) {
        Transfer newTables = place(piece.graphs().stream()
                .flatMap(List::stream)
                .map(launch -> launch.table)
                .distinct()
                .toList());
        Job job = new Job(
                List.of(newTables, data),
                piece.graphs().stream()
                        .map(graph -> graph.stream()
                                .map(launch -> launch.build(Objects.requireNonNull(tables.get(launch.table))))
                                .toList())
                        .toList(),
                downloads);
        if (recorded != null) {
            recorded.add(job);
        }
        return new Running(piece, job, device.submit(job));
    }

    /** Makes a call, and returns the jobs that it submitted. Other threads wait meanwhile. */
    synchronized List<Job> record(Runnable call) {
        List<Job> jobs = new ArrayList<>();
        recorded = jobs;
        try {
            call.run();
        } finally {
            recorded = null;
        }
        return jobs;
    }

    /** Finds room for the tables that are not on the device yet. If there is none, all other tables are dropped. */
    private Transfer place(List<float[]> needed) {
        int memory = device.limits().memoryFloats();
        if (needed.stream().mapToLong(table -> table.length).sum() > memory - room) {
            throw new IllegalArgumentException("the model does not fit the " + ((memory - room) >> 18)
                    + " MB that Cepstra keeps for models on the device; "
                    + (memory - room < Piece.EXACT ? "raise -Dcepstra.device.megabytes, or " : "")
                    + "use the simd backend");
        }
        long missing = needed.stream()
                .filter(table -> !tables.containsKey(table))
                .mapToLong(table -> table.length)
                .sum();
        if (missing > memory - free) {
            dropTables();
        }
        int address = free;
        List<Slice> slices = new ArrayList<>();
        for (float[] table : needed) {
            if (tables.putIfAbsent(table, free) == null) {
                slices.add(Slice.of(table));
                free += table.length;
            }
        }
        return new Transfer(address, slices);
    }

    private synchronized void dropTables() {
        tables.clear();
        free = room;
    }

    private void finish(Running running) {
        await(running.done);
        running.piece.finish(running.job);
    }

    /** Waits for a job even if the thread is interrupted, because the job writes to the caller's arrays. */
    void await(CompletableFuture<?> job) {
        try {
            job.join();
        } catch (CompletionException failed) {
            dropTables(); // the job may not have uploaded them
            if (failed.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw new IllegalStateException("the device failed: " + failed.getCause(), failed.getCause());
        }
    }

    private IllegalArgumentException tooLarge(String what) {
        return new IllegalArgumentException(what + " does not fit the "
                + (device.limits().memoryFloats() >> 18)
                + " MB that Cepstra has on the device; raise -Dcepstra.device.megabytes, or use the simd backend");
    }
}
