package org.cepstra.features.frontends;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.SequenceKernel;

/**
 * Cepstral mean normalisation, or mean and variance normalisation, over one utterance. For each column:
 *
 * <pre>y_t = x_t - mean     or     y_t = (x_t - mean) / sqrt(variance)</pre>
 *
 * <p>A fixed filter, such as a microphone, adds a constant to every log spectrum and cepstrum. Subtracting the mean
 * removes it. A constant column becomes 0.
 *
 * @param columns the number of values in a row
 * @param count how many of them, from the first, are normalised
 */
record Normalization(int columns, int count, Kind kind) implements Stage {
    enum Kind {
        MEAN,
        MEAN_AND_VARIANCE
    }

    @Override
    public SequenceKernel prepare(Backend backend) {
        return new UtteranceStage(columns, (values, from, to, _) -> {
            Batch rows = Batch.of(Arrays.copyOfRange(values, from, to), columns);
            System.arraycopy(fit(List.of(rows)).apply(rows).data(), 0, values, from, to - from);
        });
    }

    /** Measures an utterance that is given in row-major pieces. Returns a function that normalises a piece in place. */
    UnaryOperator<Batch> fit(Iterable<Batch> pieces) {
        double[] means = mean(pieces, new double[count], x -> x);
        double[] scales = new double[count];
        Arrays.fill(scales, 1);
        if (kind == Kind.MEAN_AND_VARIANCE) {
            double[] variances = mean(pieces, means, x -> x * x);
            Arrays.setAll(scales, c -> 1 / Math.sqrt(variances[c] + 1e-10));
        }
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

    /** Returns the mean of {@code f(x - origin)} in each column. */
    private double[] mean(Iterable<Batch> pieces, double[] origins, DoubleUnaryOperator f) {
        double[] sums = new double[count];
        long rows = 0;
        for (Batch piece : pieces) {
            for (int row = 0; row < piece.rows() * columns; row += columns) {
                for (int c = 0; c < count; c++) {
                    sums[c] += f.applyAsDouble(piece.data()[row + c] - origins[c]);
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
