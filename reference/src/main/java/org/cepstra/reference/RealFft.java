package org.cepstra.reference;

/**
 * The DFT of N real samples by one complex FFT of M = N/2 points. Take {@code z(n) = x(2n) + i x(2n+1)}. The transforms
 * of the even and odd samples are the two symmetric parts of Z:
 *
 * <pre>
 * E(k) = (Z(k) + conj Z(M-k)) / 2
 * O(k) = (Z(k) - conj Z(M-k)) / 2i
 * X(k) = E(k) + W^k O(k),   k = 0..M
 * </pre>
 */
final class RealFft extends RowFunction {
    private final int half;
    private final ComplexFft fft;
    private final Twiddles w;

    RealFft(int size) {
        super(size, size + 2);
        half = size / 2;
        fft = ComplexFft.forward(half);
        w = new Twiddles(size, -1);
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        double[] z = workspace.doubles(Workspace.Use.TERMS, 2 * half);
        fft.compute(x, z, workspace);
        for (int k = 0; k <= half; k++) {
            int a = k == half ? 0 : 2 * k; // Z has period M
            int b = k == 0 ? 0 : 2 * (half - k);
            double evenRe = (z[a] + z[b]) / 2;
            double evenIm = (z[a + 1] - z[b + 1]) / 2;
            double oddRe = (z[a + 1] + z[b + 1]) / 2;
            double oddIm = (z[b] - z[a]) / 2;
            y[2 * k] = evenRe + w.re(k) * oddRe - w.im(k) * oddIm;
            y[2 * k + 1] = evenIm + w.re(k) * oddIm + w.im(k) * oddRe;
        }
    }
}
