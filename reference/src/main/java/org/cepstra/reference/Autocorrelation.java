package org.cepstra.reference;

/** {@code r(m) = sum x(n) x(n+m)} over n = 0 to N-1-m: the frame is taken to be zero outside itself. */
final class Autocorrelation extends RowFunction {
    Autocorrelation(int length, int lags) {
        super(length, lags);
    }

    @Override
    void compute(double[] x, double[] r, Workspace workspace) {
        for (int m = 0; m < outputs(); m++) {
            double sum = 0;
            for (int n = 0; n < inputs() - m; n++) {
                sum += x[n] * x[n + m];
            }
            r[m] = sum;
        }
    }
}
