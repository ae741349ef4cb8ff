package org.cepstra.reference;

/**
 * The inverse of {@link RealFft}. It forms Z from the bins 0 to M = N/2, and Z's inverse FFT holds the N samples:
 *
 * <pre>
 * E(k) = (X(k) + conj X(M-k)) / 2
 * O(k) = (X(k) - conj X(M-k)) / (2 W^k)
 * Z(k) = E(k) + i O(k),   k = 0..M-1
 * </pre>
 */
final class InverseRealFft extends RowFunction {
    private final int half;
    private final ComplexFft inverse;
    private final Twiddles w;

    InverseRealFft(int size) {
        super(size + 2, size);
        half = size / 2;
        inverse = ComplexFft.inverse(half);
        w = new Twiddles(size, 1);
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        double[] z = workspace.doubles(Workspace.Use.TERMS, 2 * half);
        x[1] = 0; // a real signal has real bins at 0 and N/2
        x[2 * half + 1] = 0;
        for (int k = 0; k < half; k++) {
            int a = 2 * k;
            int b = 2 * (half - k);
            double re = (x[a] - x[b]) / 2;
            double im = (x[a + 1] + x[b + 1]) / 2;
            double oddRe = w.re(k) * re - w.im(k) * im;
            double oddIm = w.re(k) * im + w.im(k) * re;
            z[a] = (x[a] + x[b]) / 2 - oddIm;
            z[a + 1] = (x[a + 1] - x[b + 1]) / 2 + oddRe;
        }
        inverse.compute(z, y, workspace);
    }
}
