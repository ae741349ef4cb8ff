package org.cepstra.reference;

import org.cepstra.kernels.Batch;

/** Subtracts the first column's greatest value in the sequence from that column, and copies the other columns. */
final class PeakSubtraction extends SequenceFunction {
    PeakSubtraction(int columns) {
        super(columns, columns);
    }

    @Override
    void compute(Batch x, Batch y, int first, int end) {
        float peak = Float.NEGATIVE_INFINITY;
        for (int t = first; t < end; t++) {
            peak = Math.max(peak, x.get(t, 0));
        }
        for (int t = first; t < end; t++) {
            for (int c = 0; c < inputs(); c++) {
                y.set(t, c, x.get(t, c) - (c == 0 ? peak : 0));
            }
        }
    }
}
