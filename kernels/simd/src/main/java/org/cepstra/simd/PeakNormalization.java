package org.cepstra.simd;

/**
 * Divides a sequence by its peak. C2 vectorises these two plain loops by itself, which spares a short run the slow
 * warm-up of the Vector API.
 */
final class PeakNormalization extends RowMajorKernel {
    private final float floor;

    PeakNormalization(int columns, float floor) {
        super(columns, columns);
        this.floor = floor;
    }

    @Override
    void compute(float[] x, float[] y, int first, int rows, Workspace workspace) {
        int from = first * inputs();
        int to = from + rows * inputs();
        float peak = Float.MIN_NORMAL;
        for (int i = from; i < to; i++) {
            peak = Math.max(peak, x[i]);
        }
        float scale = 1 / peak;
        for (int i = from; i < to; i++) {
            y[i] = x[i] * scale + floor;
        }
    }
}
