package org.cepstra.reference;

/** What each value has beyond a threshold: on both sides of zero, or on the positive side alone. */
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
