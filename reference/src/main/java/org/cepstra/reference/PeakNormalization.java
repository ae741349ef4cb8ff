package org.cepstra.reference;

import org.cepstra.kernels.Batch;

/** Computes {@code y = x / peak + floor}, where the peak is the greatest value in the sequence. */
final class PeakNormalization extends SequenceFunction {
    private final float floor;

    PeakNormalization(int columns, float floor) {
        super(columns, columns);
        this.floor = floor;
    }

    @Override
    void compute(Batch x, Batch y, int first, int end) {
        double peak = Float.MIN_NORMAL;
        for (int t = first; t < end; t++) {
            for (int c = 0; c < inputs(); c++) {
                peak = Math.max(peak, x.get(t, c));
            }
        }
        for (int t = first; t < end; t++) {
            for (int c = 0; c < inputs(); c++) {
                y.set(t, c, (float) (x.get(t, c) / peak + floor));
            }
        }
    }
}
