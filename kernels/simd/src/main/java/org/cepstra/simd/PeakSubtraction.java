package org.cepstra.simd;

/** Copies a sequence, and subtracts the first column's greatest value from that column. */
final class PeakSubtraction extends RowMajorKernel {
    PeakSubtraction(int columns) {
        super(columns, columns);
    }

    @Override
    void compute(float[] x, float[] y, int first, int rows, Workspace workspace) {
        int from = first * inputs();
        int to = from + rows * inputs();
        float peak = Float.NEGATIVE_INFINITY;
        for (int i = from; i < to; i += inputs()) {
            peak = x[i] > peak ? x[i] : peak;
        }
        System.arraycopy(x, from, y, from, to - from);
        for (int i = from; i < to; i += inputs()) {
            y[i] -= peak;
        }
    }
}
