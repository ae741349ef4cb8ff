package org.cepstra.device;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cepstra.device.items.Launch;
import org.cepstra.device.items.TrellisItems;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.kernels.contracts.Contracts;
import org.jspecify.annotations.Nullable;

/** A vocabulary's forward recursion, behind the kernel that makes its scores if there is one. Only totals come back. */
final class DeviceBank implements TrellisBank {
    private final Memory memory;
    private final Recursion recursion;
    private final int scoreColumns;
    private final @Nullable DeviceKernel emissions;

    DeviceBank(Memory memory, List<Transitions> models, int[][] columns, @Nullable DeviceKernel emissions) {
        this.memory = memory;
        this.emissions = emissions;
        scoreColumns = Contracts.bankColumns(models, columns);
        recursion = new Recursion(models, columns);
        if (emissions != null) {
            Contracts.room("a row of scores", emissions.outputs(), scoreColumns);
        }
    }

    @Override
    public int models() {
        return recursion.models;
    }

    @Override
    public void forward(Batch input, Sequences sequences, double[] totals, Scratch scratch) {
        if (emissions == null) {
            fromScores(input, sequences, totals);
            return;
        }
        Contracts.scorer(this, emissions, input, sequences, totals);
        Program program = emissions.program;
        Optional<List<Piece>> pieces =
                Piece.cut(sequences, program.perRow(), recursion.perSequence(), program.widest, memory.room);
        if (pieces.isEmpty()) {
            Batch scores = Batch.allocate(input.rows(), program.outputs, 1);
            emissions.apply(input, sequences, scores, scratch);
            fromScores(scores, sequences, totals);
            return;
        }
        List<float[]> tables = Stream.concat(program.tables.stream(), Stream.of(recursion.table))
                .toList();
        for (Piece piece : pieces.get()) {
            memory.device.own(() -> {
                memory.require(tables);
                int[] args = piece.begin(memory.device);
                args[Launch.IN] = program.run(memory, input, piece, args);
                int free = piece.free() + (int) (piece.rows() * program.perRow());
                recursion.run(memory, TrellisItems.TOTALS, piece, args, program.outputs, free, totals);
            });
        }
    }

    private void fromScores(Batch scores, Sequences sequences, double[] totals) {
        Contracts.bank(this, scoreColumns, scores, sequences, totals);
        recursion.runOnScores(memory, TrellisItems.TOTALS, scores, sequences, totals, 0, (_, _) -> {});
    }
}
