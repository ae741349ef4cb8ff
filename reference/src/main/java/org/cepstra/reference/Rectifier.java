package org.cepstra.reference;

/** A full-wave rectifier, {@code max(|x| - threshold, 0)}, or a half-wave one, {@code max(x - threshold, 0)}. */
final class Rectifier extends RowFunction {
    private final float threshold;
    private final boolean fullWave;

    Rectifier(int columns, float threshold, boolean fullWave) {
        super(columns, columns);
        this.threshold = threshold;
        this.fullWave = fullWave;
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        for (int i = 0; i < inputs(); i++) {
            y[i] = Math.max((fullWave ? Math.abs(x[i]) : x[i]) - threshold, 0);
        }
    }
}
