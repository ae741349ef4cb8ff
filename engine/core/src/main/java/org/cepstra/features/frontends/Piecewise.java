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
 * Runs a {@link Design} over an utterance that is too long for memory, one piece of rows at a time. The result has the
 * same bits as if the utterance had been processed whole. An instance is for one thread.
 *
 * <p>Most stages need only a few neighbouring rows. A stage that depends on the whole utterance has its input stored,
 * and reads it first to measure it and then again to transform it.
 */
public final class Piecewise {
    private final Backend backend;
    private final UnaryOperator<Iterable<Batch>> store;
    private final Scratch scratch = new Scratch();

    /**
     * Prepares to run on a backend.
     *
     * @param store reads a sequence of pieces once, and returns a copy that can be read any number of times
     */
    public Piecewise(Backend backend, UnaryOperator<Iterable<Batch>> store) {
        this.backend = backend;
        this.store = store;
    }

    /**
     * Returns the number of rows that every piece but the last must have. A piece holds up to about a million samples,
     * but never has fewer rows than any stage needs as neighbours.
     */
    public static int rowsInPiece(Design design) {
        int reach = design.stages().stream()
                .mapToInt(stage -> stage.reach() == Design.WHOLE ? 0 : stage.reach())
                .max()
                .orElse(0);
        int samples = Math.max(design.framing().span(), design.framing().shift());
        return Math.max(reach, Math.clamp((1 << 20) / samples, 1, 4096));
    }

    /** Returns the features in row-major pieces, each with as many rows as the corresponding piece of the input. */
    public Iterable<Batch> run(Design design, Iterable<Batch> input) {
        Iterable<Batch> rows = input;
        List<SequenceKernel> pending = new ArrayList<>();
        for (Stage stage : design.stages()) {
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
            when both.reach() == Design.WHOLE -> sideBySide(run(both.left(), rows), run(both.right(), rows));
            case Stage.PeakRelative _ -> withPeaks(stage.prepare(backend), store.apply(rows));
            case Normalization normalization -> {
                Iterable<Batch> stored = store.apply(rows);
                yield map(stored, normalization.fit(stored));
            }
            case Stage.Local _, Stage.Branches _ -> withNeighbours(stage.prepare(backend), stage.reach(), rows);
        };
    }

    /** Applies consecutive kernels that each work on one row at a time. */
    private Iterable<Batch> through(List<SequenceKernel> kernels, Iterable<Batch> rows) {
        if (kernels.isEmpty()) {
            return rows;
        }
        SequenceKernel kernel = backend.pipeline(kernels);
        return map(rows, piece -> apply(kernel, piece));
    }

    /**
     * Finds each column's greatest value, and puts that row before every piece in place of the rest of the utterance.
     */
    private Iterable<Batch> withPeaks(SequenceKernel kernel, Iterable<Batch> rows) {
        float[] peaks = new float[kernel.inputs()];
        Arrays.fill(peaks, Float.NEGATIVE_INFINITY);
        for (Batch piece : rows) {
            for (int i = 0; i < piece.data().length; i++) {
                peaks[i % peaks.length] = Math.max(peaks[i % peaks.length], piece.data()[i]);
            }
        }
        Batch peakRow = Batch.of(peaks, peaks.length);
        Batch none = Batch.allocate(0, peaks.length, 1);
        return map(rows, piece -> between(kernel, peakRow, piece, none));
    }

    /** Applies a kernel to each piece, together with {@code reach} rows of the pieces before and after it. */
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

    /** Applies a kernel to three pieces joined into one utterance, and returns the rows of the middle piece. */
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

    private static Iterable<Batch> sideBySide(Iterable<Batch> lefts, Iterable<Batch> rights) {
        return () -> {
            Iterator<Batch> others = rights.iterator();
            return map(lefts, left -> SideBySide.join(left, others.next())).iterator();
        };
    }

    /** Applies a function to each piece lazily, when that piece is read. */
    public static Iterable<Batch> map(Iterable<Batch> pieces, UnaryOperator<Batch> change) {
        return () ->
                StreamSupport.stream(pieces.spliterator(), false).map(change).iterator();
    }
}
