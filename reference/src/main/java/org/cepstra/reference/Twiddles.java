package org.cepstra.reference;

/** The twiddle factors of an FFT: {@code W^k = exp(sign 2 pi i k / N)}, for k = 0 to N/2. */
final class Twiddles {
    private final double[] re;
    private final double[] im;

    Twiddles(int size, int sign) {
        re = new double[size / 2 + 1];
        im = new double[size / 2 + 1];
        for (int k = 0; k <= size / 2; k++) {
            re[k] = Math.cos(2 * Math.PI * k / size);
            im[k] = 2 * k == size ? 0 : sign * Math.sin(2 * Math.PI * k / size); // sin(Math.PI) is not quite 0
        }
    }

    double re(int k) {
        return re[k];
    }

    double im(int k) {
        return im[k];
    }
}
