package org.cepstra.device;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cepstra.device.FrameStep.Operation;
import org.cepstra.device.Piece.Matrix;
import org.cepstra.device.items.Args;
import org.cepstra.device.items.FrameTile;
import org.cepstra.kernels.Batch;

/** Steps of a front end that are fused into one launch of {@link FrameTile}. */
final class FrameProgram implements Stage {
    private static final int MOST_OPERATIONS = (Args.SIZE - FrameTile.OPERATIONS) / FrameTile.OPERATION_SIZE;

    private static final int MOST_FRAMES = 64;

    /** A group takes at least this many frames, over which it spreads the cost of loading its tables. */
    private static final int LEAST_SPAN = 32;

    /** The peaks that one work item combines in one phase. */
    private static final int FOLD = 16;

    /** A peak's pass has its scan, and at most two folds for 256 work items. */
    private static final int PEAK_OPERATIONS = 3;

    private final List<FrameStep> steps;

    /** The steps between one load and one store. A step that needs a peak begins a new such run. */
    private final List<List<FrameStep>> runs = new ArrayList<>();

    private final IdentityHashMap<float[], Integer> offsets = new IdentityHashMap<>();
    private final float[] table;
    private final int pitch;

    FrameProgram(List<FrameStep> steps) {
        this.steps = List.copyOf(steps);
        int size = 0;
        int widest = inputs();
        for (FrameStep step : steps) {
            if (runs.isEmpty() || step.peakColumns() > 0) {
                runs.add(new ArrayList<>());
            }
            runs.getLast().add(step);
            for (Operation operation : step.operations()) {
                widest = Math.max(widest, operation.floats());
                if (offsets.putIfAbsent(operation.table(), size) == null) {
                    size = Math.addExact(size, operation.table().length);
                }
            }
        }
        pitch = widest | 1;
        FloatBuffer all = FloatBuffer.allocate(size);
        offsets.forEach((part, offset) -> all.put(offset, part));
        table = all.array();
    }

    /**
     * Joins this program and the next, if one launch can do both. Steps on single frames are not joined to a later step
     * across rows, because that would leave only one work group for each sequence to do them.
     */
    Optional<FrameProgram> then(FrameProgram next) {
        List<FrameStep> both =
                Stream.concat(steps.stream(), next.steps.stream()).toList();
        long peaks = both.stream().filter(step -> step.peakColumns() > 0).count();
        long loads = peaks + (both.getFirst().peakColumns() > 0 ? 0 : 1);
        int operations =
                both.stream().mapToInt(step -> step.operations().size()).sum();
        boolean fits = 1 + peaks + loads <= Args.MOST_PASSES
                && operations + PEAK_OPERATIONS * peaks + 2 * loads <= MOST_OPERATIONS;
        return fits && (acrossRows() || !next.acrossRows()) ? Optional.of(new FrameProgram(both)) : Optional.empty();
    }

    @Override
    public int inputs() {
        return steps.getFirst().inputs();
    }

    @Override
    public int outputs() {
        return steps.getLast().outputs();
    }

    @Override
    public boolean acrossRows() {
        return steps.getFirst().acrossRows();
    }

    @Override
    public boolean takesFrames() {
        return !acrossRows();
    }

    private static int halo(List<FrameStep> run) {
        return run.stream().mapToInt(FrameStep::reach).sum();
    }

    @Override
    public Matrix plan(Piece piece, Matrix input) {
        int items = piece.limits.groupItems();
        int side = Math.max(items, MOST_FRAMES);
        // At most half of a tile is halo.
        int halo = runs.stream().mapToInt(FrameProgram::halo).max().orElseThrow();
        int least = Integer.highestOneBit(Math.max(1, 8 * halo - 1));
        int room = Kernel.FRAMES.tileFloats(piece.limits) - table.length - side;
        boolean local = room >= 2L * pitch * least;
        int frames = local ? Integer.highestOneBit((int) Math.min(MOST_FRAMES, room / (2L * pitch))) : 1;
        frames = Math.max(least, frames);
        int span = local ? Math.max(LEAST_SPAN, frames) : frames;

        LaunchBuilder launch = piece.prepare(
                        Kernel.FRAMES, acrossRows() ? piece.sequences : Math.ceilDiv(piece.rows, span), table)
                .set(FrameTile.SPAN, acrossRows() ? 0 : span)
                .set(FrameTile.FRAMES, frames)
                .set(FrameTile.PITCH, pitch)
                .set(FrameTile.STARTS, Math.max(0, input.starts()))
                .set(FrameTile.TABLE_FLOATS, local ? table.length : 0)
                .tile(FrameTile.TABLES, local ? table.length : 0)
                .tile(FrameTile.SIDE, side)
                .pass(1, 1);
        int[] buffers = {launch.reserve(Batch.size(frames, pitch, 1)), launch.reserve(Batch.size(frames, pitch, 1))};
        Writer writer = new Writer(launch);
        Matrix matrix = input;
        for (List<FrameStep> run : runs) {
            if (run.getFirst().peakColumns() > 0) {
                writer.findPeak(matrix, run.getFirst().peakColumns(), items);
            }
            Matrix result = piece.matrix(run.getLast().outputs());
            writer.transform(run, matrix, result, buffers, frames);
            matrix = result;
        }
        piece.add(local ? launch : launch.inGlobalMemory());
        return matrix;
    }

    /** Writes passes and their operations into the arguments of a launch. */
    private final class Writer {
        private final LaunchBuilder launch;
        private int pass = 1;
        private int first = FrameTile.OPERATIONS;
        private int next = first;

        Writer(LaunchBuilder launch) {
            this.launch = launch;
        }

        void findPeak(Matrix matrix, int columns, int items) {
            write(FrameTile.SCAN_PEAK, matrix.address(), 0, 0, 1, matrix.columns(), columns);
            for (int count = items; count > 1; count = Math.ceilDiv(count, FOLD)) {
                write(FrameTile.FOLD_PEAK, 0, 0, 0, 1, count, Math.ceilDiv(count, FOLD));
            }
            endPass(Piece.EXACT); // one round, however long the sequence is
        }

        void transform(List<FrameStep> run, Matrix input, Matrix output, int[] buffers, int frames) {
            int load = input.starts() == Matrix.DENSE ? FrameTile.LOAD : FrameTile.GATHER;
            write(load, input.address(), buffers[0], 0, input.columns(), input.columns());
            int from = 0;
            for (FrameStep step : run) {
                for (Operation operation : step.operations()) {
                    int to = operation.inPlace() ? from : 1 - from;
                    int offset = Objects.requireNonNull(offsets.get(operation.table()));
                    write(operation.code(), buffers[from], buffers[to], offset, frames, operation.sizes());
                    from = to;
                }
            }
            write(FrameTile.STORE, buffers[from], output.address(), 0, output.columns(), output.columns());
            endPass(frames - 2 * halo(run));
        }

        /** {@code across} is the number of frames or columns that neighbouring work items take. */
        private void write(int code, int from, int to, int offset, int across, int... sizes) {
            int shift = Integer.SIZE - Integer.numberOfLeadingZeros(across - 1);
            int[] head = {code, from, to, offset, shift};
            for (int i = 0; i < FrameTile.OPERATION_SIZE; i++) {
                int size = i - head.length;
                launch.set(next++, size < 0 ? head[i] : size < sizes.length ? sizes[size] : 0);
            }
        }

        private void endPass(int advance) {
            launch.set(FrameTile.PROGRAM + pass, first)
                    .set(FrameTile.ADVANCE + pass, advance)
                    .pass(0, (next - first) / FrameTile.OPERATION_SIZE);
            pass++;
            first = next;
        }
    }
}
