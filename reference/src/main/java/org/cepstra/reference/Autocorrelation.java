package org.cepstra.reference;

/**
 * The autocorrelation {@code r(m) = sum_n x(n) x(n+m)}, for n = 0 to N-1-m. The signal is taken to be zero outside the
 * frame.
 */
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
