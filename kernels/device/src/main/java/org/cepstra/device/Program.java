package org.cepstra.device;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.device.items.Launch;
import org.cepstra.kernels.Batch;

/** Steps that run one after another on the device, passing a batch back and forth between two arrays. */
final class Program {
    private static final int SIDE_COLUMNS = 4;

    final int inputs;
    final int outputs;

    /** The most columns at any step. */
    final int widest;

    final boolean acrossRows;
    final List<float[]> tables;

    private final List<Step> steps;

    /** The steps may look at other rows of a sequence only if {@code acrossRows}. */
    Program(int inputs, boolean acrossRows, List<Step> steps) {
        this.inputs = inputs;
        this.acrossRows = acrossRows;
        this.steps = List.copyOf(steps);
        outputs = steps.getLast().outputs();
        widest = steps.stream().mapToInt(Step::outputs).reduce(inputs, Math::max);
        tables = steps.stream().map(Step::table).toList();
    }

    Program then(Program next) {
        return new Program(
                inputs,
                acrossRows || next.acrossRows,
                Stream.concat(steps.stream(), next.steps.stream()).toList());
    }

    /** The memory that a row takes. */
    long perRow() {
        return SIDE_COLUMNS + 2L * widest;
    }

    /** Sends a piece's input and runs the steps. Returns the address of the result, which is [row][column]. */
    int run(Memory memory, Batch input, Piece piece, int[] args) {
        int rows = piece.rows();
        args[Launch.SIDE] = piece.free();
        args[Launch.IN] = piece.free() + SIDE_COLUMNS * rows;
        args[Launch.OUT] = args[Launch.IN] + widest * rows;
        send(memory, input, piece, args);
        launch(memory, Step.perValue(Kernel.GATHER, inputs, Step.NO_TABLE), args);
        if (acrossRows) {
            launch(memory, new Step(Kernel.LOCATE, 0, 1, Step.NO_TABLE), args);
        }
        steps.forEach(step -> launch(memory, step, args));
        launch(memory, Step.perValue(Kernel.TRANSPOSE, outputs, Step.NO_TABLE, outputs), args);
        return args[Launch.IN];
    }

    /** Overlapping frames go as the signal that they are cut from. */
    private void send(Memory memory, Batch input, Piece piece, int[] args) {
        IntSummaryStatistics starts = IntStream.range(0, piece.rows())
                .map(row -> input.offset(piece.firstRow() + row))
                .summaryStatistics();
        int span = starts.getMax() - starts.getMin() + inputs;
        boolean asSignal = input.lanes() == 1 && span <= piece.rows() * inputs;
        float[] offsets = new float[piece.rows()];
        for (int row = 0; row < offsets.length; row++) {
            offsets[row] = asSignal ? input.offset(piece.firstRow() + row) - starts.getMin() : row * inputs;
        }
        memory.device.write(offsets, 0, offsets.length, args[Launch.SIDE]);
        if (asSignal) {
            memory.device.write(input.data(), starts.getMin(), span, args[Launch.IN]);
        } else {
            memory.writeRows(input, piece.firstRow(), piece.rows(), args[Launch.IN]);
        }
    }

    private static void launch(Memory memory, Step step, int[] args) {
        args[Launch.ITEMS] = step.itemsPerRow() == 0 ? args[Launch.SEQUENCES] : step.itemsPerRow() * args[Launch.ROWS];
        args[Launch.TABLE] = step.table().length == 0 ? 0 : memory.address(step.table());
        System.arraycopy(step.own(), 0, args, Launch.OWN, step.own().length);
        memory.device.launch(step.kernel(), args);
        if (step.outputs() > 0) {
            int written = args[Launch.OUT];
            args[Launch.OUT] = args[Launch.IN];
            args[Launch.IN] = written;
        }
    }

    /** Runs pieces of a batch, and brings their results back. */
    void run(Memory memory, Batch input, List<Piece> pieces, Batch output) {
        for (Piece piece : pieces) {
            memory.device.own(() -> {
                memory.require(tables);
                memory.readRows(
                        run(memory, input, piece, piece.begin(memory.device)), output, piece.firstRow(), piece.rows());
            });
        }
    }
}
