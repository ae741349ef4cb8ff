package org.cepstra.reference;

/**
 * The radix-2 decimation-in-time FFT of Cooley and Tukey. With {@code W = exp(-2 pi i / N)}, and E and O the transforms
 * of the even and odd samples:
 *
 * <pre>
 * X(k)       = E(k) + W^k O(k)
 * X(k + N/2) = E(k) - W^k O(k)
 * </pre>
 *
 * The inverse uses the conjugate of W and divides by N. Input and output are N interleaved complex values.
 */
final class ComplexFft extends RowFunction {
    private final int size;
    private final double scale;
    private final Twiddles w;

    private ComplexFft(int size, int sign, double scale) {
        super(2 * size, 2 * size);
        this.size = size;
        this.scale = scale;
        w = new Twiddles(size, sign);
    }

    static ComplexFft forward(int size) {
        return new ComplexFft(size, -1, 1);
    }

    static ComplexFft inverse(int size) {
        return new ComplexFft(size, 1, 1.0 / size);
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        // Splitting into even and odd again and again leaves the samples in bit-reversed order.
        int bits = Integer.numberOfTrailingZeros(size);
        for (int n = 0; n < size; n++) {
            int reversed = Integer.reverse(n) >>> (Integer.SIZE - bits);
            y[2 * reversed] = scale * x[2 * n];
            y[2 * reversed + 1] = scale * x[2 * n + 1];
        }
        for (int half = 1; half < size; half *= 2) {
            int step = size / (2 * half);
            for (int first = 0; first < size; first += 2 * half) {
                for (int k = 0; k < half; k++) {
                    butterfly(y, 2 * (first + k), 2 * (first + k + half), w.re(k * step), w.im(k * step));
                }
            }
        }
    }

    private static void butterfly(double[] y, int even, int odd, double wRe, double wIm) {
        double re = wRe * y[odd] - wIm * y[odd + 1];
        double im = wRe * y[odd + 1] + wIm * y[odd];
        y[odd] = y[even] - re;
        y[odd + 1] = y[even + 1] - im;
        y[even] += re;
        y[even + 1] += im;
    }
}
