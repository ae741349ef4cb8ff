package org.cepstra.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cepstra.device.Job.Slice;
import org.cepstra.device.Job.Transfer;
import org.cepstra.device.items.Args;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Sequences;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a batch, and the plan of their {@link Job}. Planning copies no data, so the {@link Scheduler} can
 * cheaply try whether a piece fits. Memory is handed out from address 0: first all that is sent, then the rest.
 */
final class Piece {
    /** Row numbers and offsets are stored as floats, which are exact up to here. */
    static final int EXACT = 1 << 24;

    final Limits limits;
    final int firstRow;
    final int rows;
    final int firstSequence;

    /** 0 if the rows do not depend on each other. */
    final int sequences;

    private final int[] bounds;
    private final List<Supplier<Slice>> sent = new ArrayList<>();
    private final List<List<LaunchBuilder>> graphs = new ArrayList<>(List.of(new ArrayList<>()));
    private long sentFloats;
    private long floats;
    private @Nullable Supplier<Transfer> download;
    private Consumer<float[]> unpack = _ -> {};

    /**
     * A matrix in the device's memory.
     *
     * @param starts the address of each row's offset within the matrix, if the rows are overlapping frames; otherwise
     *     {@link #DENSE}
     */
    record Matrix(int address, int columns, int starts) {
        static final int DENSE = -1;

        Matrix(int address, int columns) {
            this(address, columns, DENSE);
        }
    }

    private Piece(Limits limits, int firstRow, int rows, int firstSequence, int[] bounds) {
        this.limits = limits;
        this.firstRow = firstRow;
        this.rows = rows;
        this.firstSequence = firstSequence;
        this.bounds = bounds;
        sequences = Math.max(0, bounds.length - 1);
        send(bounds.length, () -> Slice.of(floats(bounds)));
    }

    static Piece ofRows(Limits limits, int first, int end) {
        return new Piece(limits, first, end - first, 0, new int[0]);
    }

    static Piece ofSequences(Limits limits, Sequences all, int first, int end) {
        int[] bounds = new int[end - first + 1];
        for (int s = first; s < end; s++) {
            bounds[s - first + 1] = bounds[s - first] + all.length(s);
        }
        return new Piece(limits, all.start(first), bounds[end - first], first, bounds);
    }

    private static float[] floats(int[] numbers) {
        float[] values = new float[numbers.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = numbers[i];
        }
        return values;
    }

    /** Returns the frames in the longest sequence. */
    int longest() {
        return IntStream.range(0, sequences)
                .map(s -> bounds[s + 1] - bounds[s])
                .max()
                .orElseThrow();
    }

    /** Plans to upload data, and returns its address. */
    int send(long count, Supplier<Slice> data) {
        if (sentFloats != floats) {
            throw new IllegalStateException("everything that is sent must lie together");
        }
        sent.add(data);
        sentFloats += count;
        return reserve(count);
    }

    /** Plans to upload the piece's rows of a batch, as [row][column]. */
    Matrix sendRows(Batch batch) {
        int columns = batch.columns();
        int address = send((long) rows * columns, () -> {
            if (batch.isRowMajor()) {
                return new Slice(batch.data(), firstRow * columns, rows * columns);
            }
            float[] packed = new float[rows * columns];
            for (int row = 0; row < rows; row++) {
                int from = batch.offset(firstRow + row);
                for (int c = 0; c < columns; c++) {
                    packed[row * columns + c] = batch.data()[from + c * batch.lanes()];
                }
            }
            return Slice.of(packed);
        });
        return new Matrix(address, columns);
    }

    /** Like {@link #sendRows}, but overlapping frames are sent as the signal from which they are cut. */
    Matrix sendFrames(Batch batch) {
        if (batch.isRowMajor() || batch.lanes() > 1) {
            return sendRows(batch);
        }
        int[] starts = new int[rows];
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        for (int row = 0; row < rows; row++) {
            starts[row] = batch.offset(firstRow + row);
            least = Math.min(least, starts[row]);
            greatest = Math.max(greatest, starts[row]);
        }
        Slice signal = new Slice(batch.data(), least, greatest - least + batch.columns());
        if (signal.count() > Math.min(EXACT, (long) rows * batch.columns())) {
            return sendRows(batch);
        }
        for (int row = 0; row < rows; row++) {
            starts[row] -= least;
        }
        return new Matrix(
                send(signal.count(), () -> signal), batch.columns(), send(rows, () -> Slice.of(floats(starts))));
    }

    /** Takes global memory, and returns its address. If that overflows, the piece does not fit and never runs. */
    int reserve(long count) {
        floats += count;
        return (int) (floats - count);
    }

    Matrix matrix(int columns) {
        return new Matrix(reserve((long) rows * columns), columns);
    }

    /** Begins a launch, with the arguments that describe the piece. The bounds lie at address 0. */
    LaunchBuilder prepare(Kernel kernel, long groups, float[] table) {
        return new LaunchBuilder(kernel, (int) groups, table)
                .set(Args.ROWS, rows)
                .set(Args.BOUNDS, 0)
                .set(Args.SEQUENCES, sequences);
    }

    /** Adds a launch. If its tile is too large for local memory, each group gets one in global memory. */
    void add(LaunchBuilder launch) {
        if (!launch.fitsLocalMemory(limits)) {
            launch.spill(reserve(launch.groups * launch.tileFloats()));
        }
        graphs.getLast().add(launch);
    }

    /** Adds a {@linkplain LaunchBuilder#copy copy} of a launch, before which the host waits for the device. */
    void addAfterPause(LaunchBuilder copy) {
        graphs.add(new ArrayList<>(List.of(copy)));
    }

    /** Plans the piece's one download. */
    void receive(int address, long count, Consumer<float[]> consumer) {
        download = () -> new Transfer(address, List.of(Slice.of(new float[(int) count])));
        unpack = consumer;
    }

    /** Plans to download a matrix into the piece's rows of a batch. */
    void receiveRows(Matrix matrix, Batch batch) {
        int columns = matrix.columns();
        if (batch.isRowMajor()) {
            download = () -> new Transfer(
                    matrix.address(), List.of(new Slice(batch.data(), firstRow * columns, rows * columns)));
            return;
        }
        receive(matrix.address(), (long) rows * columns, packed -> {
            for (int i = 0; i < packed.length; i++) {
                batch.set(firstRow + i / columns, i % columns, packed[i]);
            }
        });
    }

    /** Returns the global memory that the piece needs. */
    long floats() {
        return floats;
    }

    long sentFloats() {
        return sentFloats;
    }

    List<List<LaunchBuilder>> graphs() {
        return graphs;
    }

    /** Packs the data to send. */
    Transfer upload() {
        return new Transfer(0, sent.stream().map(Supplier::get).toList());
    }

    List<Transfer> downloads() {
        return download == null ? List.of() : List.of(download.get());
    }

    /** Hands the results of a finished job to the caller. */
    void finish(Job job) {
        job.downloads()
                .forEach(result -> unpack.accept(result.slices().getFirst().array()));
    }
}
