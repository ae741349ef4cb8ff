package org.cepstra.features.frontends;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.SequenceKernel;

/** Gives the first {@code count} columns a mean of 0 over the utterance and, if asked, a variance of 1. */
record Standardization(int columns, int count, boolean variance) implements Stage {
    @Override
    public SequenceKernel prepare(Backend backend) {
        return new UtteranceStage(columns, (values, from, to, _) -> {
            Batch rows = Batch.of(Arrays.copyOfRange(values, from, to), columns);
            System.arraycopy(fit(List.of(rows)).apply(rows).data(), 0, values, from, to - from);
        });
    }

    /** What to do to each row-major piece of an utterance, in place, from two passes over them all. */
    UnaryOperator<Batch> fit(Iterable<Batch> pieces) {
        double[] means = mean(pieces, new double[count], false);
        double[] scales = variance ? mean(pieces, means, true) : new double[count];
        Arrays.setAll(scales, c -> variance ? 1 / Math.sqrt(scales[c] + 1e-10) : 1);
        return piece -> {
            float[] values = piece.data();
            for (int row = 0; row < piece.rows() * columns; row += columns) {
                for (int c = 0; c < count; c++) {
                    values[row + c] = (float) ((values[row + c] - means[c]) * scales[c]);
                }
            }
            return piece;
        };
    }

    /** Of each value less its column's origin, or of the square of that. */
    private double[] mean(Iterable<Batch> pieces, double[] origins, boolean squared) {
        double[] sums = new double[count];
        long rows = 0;
        for (Batch piece : pieces) {
            for (int row = 0; row < piece.rows() * columns; row += columns) {
                for (int c = 0; c < count; c++) {
                    double x = piece.data()[row + c] - origins[c];
                    sums[c] += squared ? x * x : x;
                }
            }
            rows += piece.rows();
        }
        for (int c = 0; c < count; c++) {
            sums[c] /= rows;
        }
        return sums;
    }
}
