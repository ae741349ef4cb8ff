package org.cepstra.features.frontends;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.StreamSupport;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;

/**
 * Runs a {@link Design} over one utterance that comes in pieces, with the same bits as if it had come whole. A stage
 * that looks at the whole utterance has its input stored, and goes over that twice. For one thread.
 */
public final class Piecewise {
    private final Backend backend;
    private final UnaryOperator<Iterable<Batch>> store;
    private final Scratch scratch = new Scratch();

    /** The store goes through some pieces once, and gives them back as often as it is asked. */
    public Piecewise(Backend backend, UnaryOperator<Iterable<Batch>> store) {
        this.backend = backend;
        this.store = store;
    }

    /**
     * The rows that every piece but the last must have: a million values, but no fewer rows than a stage looks ahead.
     */
    public static int rowsInPiece(Design design) {
        int reach = design.stages.stream()
                .mapToInt(stage -> stage.reach() == Design.WHOLE ? 0 : stage.reach())
                .max()
                .orElse(0);
        return Math.max(
                reach,
                Math.clamp(
                        (1 << 20)
                                / Math.max(
                                        design.framing().span(),
                                        design.framing().shift()),
                        1,
                        4096));
    }

    /** Row-major pieces of the result, with as many rows each as those of the input. */
    public Iterable<Batch> run(Design design, Iterable<Batch> input) {
        Iterable<Batch> rows = input;
        List<SequenceKernel> pending = new ArrayList<>();
        for (Stage stage : design.stages) {
            if (stage.reach() == 0) {
                pending.add(stage.prepare(backend));
            } else {
                rows = run(stage, through(pending, rows));
                pending = new ArrayList<>();
            }
        }
        return through(pending, rows);
    }

    private Iterable<Batch> run(Stage stage, Iterable<Batch> rows) {
        return switch (stage) {
            case Stage.Branches both
            when both.reach() == Design.WHOLE -> beside(run(both.left(), rows), run(both.right(), rows));
            case Stage.Peaked _ -> belowPeaks(stage.prepare(backend), store.apply(rows));
            case Standardization standardization -> {
                Iterable<Batch> stored = store.apply(rows);
                yield map(stored, standardization.fit(stored));
            }
            case Stage.Local _, Stage.Branches _ -> withNeighbours(stage.prepare(backend), stage.reach(), rows);
        };
    }

    private Iterable<Batch> through(List<SequenceKernel> kernels, Iterable<Batch> rows) {
        if (kernels.isEmpty()) {
            return rows;
        }
        SequenceKernel kernel = backend.pipeline(kernels);
        return map(rows, piece -> apply(kernel, piece));
    }

    /** A row of the greatest values stands in for the rest of the utterance. */
    private Iterable<Batch> belowPeaks(SequenceKernel kernel, Iterable<Batch> rows) {
        float[] peaks = new float[kernel.inputs()];
        Arrays.fill(peaks, Float.NEGATIVE_INFINITY);
        for (Batch piece : rows) {
            for (int i = 0; i < piece.data().length; i++) {
                peaks[i % peaks.length] = Math.max(peaks[i % peaks.length], piece.data()[i]);
            }
        }
        Batch witness = Batch.of(peaks, peaks.length);
        return map(rows, piece -> between(kernel, witness, piece, rows(witness, 0, 0)));
    }

    private Iterable<Batch> withNeighbours(SequenceKernel kernel, int reach, Iterable<Batch> rows) {
        Batch none = Batch.allocate(0, kernel.inputs(), 1);
        return () -> new Iterator<>() {
            private final Iterator<Batch> pieces = rows.iterator();
            private Batch before = none;
            private Batch current = pieces.hasNext() ? pieces.next() : none;

            @Override
            public boolean hasNext() {
                return current.rows() > 0;
            }

            @Override
            public Batch next() {
                Batch after = pieces.hasNext() ? pieces.next() : none;
                Batch result = between(kernel, before, current, rows(after, 0, Math.min(reach, after.rows())));
                before = rows(current, Math.max(0, current.rows() - reach), current.rows());
                current = after;
                return result;
            }
        };
    }

    /** The result for the middle of three pieces that are taken for an utterance. */
    private Batch between(SequenceKernel kernel, Batch before, Batch piece, Batch after) {
        Batch joined = Batch.allocate(before.rows() + piece.rows() + after.rows(), piece.columns(), 1);
        int row = 0;
        for (Batch part : List.of(before, piece, after)) {
            for (int t = 0; t < part.rows(); t++) {
                System.arraycopy(part.data(), part.offset(t), joined.data(), joined.offset(row++), part.columns());
            }
        }
        return rows(apply(kernel, joined), before.rows(), before.rows() + piece.rows());
    }

    private static Batch rows(Batch piece, int from, int to) {
        Batch copy = Batch.allocate(to - from, piece.columns(), 1);
        for (int t = from; t < to; t++) {
            System.arraycopy(piece.data(), piece.offset(t), copy.data(), copy.offset(t - from), piece.columns());
        }
        return copy;
    }

    private Batch apply(SequenceKernel kernel, Batch piece) {
        Batch result = Batch.allocate(piece.rows(), kernel.outputs(), 1);
        kernel.apply(piece, Sequences.ofLengths(piece.rows()), result, scratch);
        return result;
    }

    private static Iterable<Batch> beside(Iterable<Batch> lefts, Iterable<Batch> rights) {
        return () -> {
            Iterator<Batch> others = rights.iterator();
            return map(lefts, left -> {
                        Batch right = others.next();
                        Batch both = Batch.allocate(left.rows(), left.columns() + right.columns(), 1);
                        for (int t = 0; t < both.rows(); t++) {
                            System.arraycopy(left.data(), left.offset(t), both.data(), both.offset(t), left.columns());
                            System.arraycopy(
                                    right.data(),
                                    right.offset(t),
                                    both.data(),
                                    both.offset(t) + left.columns(),
                                    right.columns());
                        }
                        return both;
                    })
                    .iterator();
        };
    }

    /** Changes each piece as it is asked for. */
    public static Iterable<Batch> map(Iterable<Batch> pieces, UnaryOperator<Batch> change) {
        return () ->
                StreamSupport.stream(pieces.spliterator(), false).map(change).iterator();
    }
}
