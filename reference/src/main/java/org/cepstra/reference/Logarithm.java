package org.cepstra.reference;

/** The floored logarithm {@code y = ln(max(x, floor))}. The floor keeps the log energy of silence finite. */
final class Logarithm extends RowFunction {
    private final double floor;

    Logarithm(int columns, double floor) {
        super(columns, columns);
        this.floor = floor;
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        for (int i = 0; i < outputs(); i++) {
            y[i] = Math.log(Math.max(x[i], floor));
        }
    }
}
