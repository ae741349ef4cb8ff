package org.cepstra.device.items;

/**
 * The FFT of one frame of a {@link FrameTile}: {@code X(k) = sum x(n) W^kn}, where {@code W = exp(-2 pi i / N)}.
 *
 * <p>This is Stockham's form. Each phase reads one buffer and writes the other, and the bins end in order with no bit
 * reversal. Point k is the two floats at 2k and 2k + 1. A table holds the twiddle factors {@code W^k} in the same way;
 * the table of their conjugates gives the inverse transform.
 *
 * <p>In every method, x is the address of the frame's input and y that of its output.
 */
final class Fft {
    private Fft() {}

    /**
     * Joins each four transforms of length {@code done} into one. A worker holds a butterfly's four points in
     * registers.
     *
     * @param stride the step through the twiddle table, which is {@code size / (4 done)}
     */
    static void radix4(int worker, int workers, float[] tile, int x, int y, int table, int size, int done, int stride) {
        int apart = size >> 1; // floats between the four inputs
        int step = 2 * done; // floats between the four outputs
        float sign = tile[table + apart + 1]; // a quarter turn is -i forwards, and i backwards
        for (int butterfly = worker; butterfly < size >> 2; butterfly += workers) {
            int k = butterfly & (done - 1);
            int w = 2 * k * stride;
            int i = x + 2 * butterfly;
            float aRe = tile[i];
            float aIm = tile[i + 1];
            float bRe = productRe(tile, i + apart, table + w);
            float bIm = productIm(tile, i + apart, table + w);
            float cRe = productRe(tile, i + 2 * apart, table + 2 * w);
            float cIm = productIm(tile, i + 2 * apart, table + 2 * w);
            float dRe = productRe(tile, i + 3 * apart, table + 3 * w);
            float dIm = productIm(tile, i + 3 * apart, table + 3 * w);
            float turnedRe = sign * (dIm - bIm);
            float turnedIm = sign * (bRe - dRe);
            int o = y + 8 * butterfly - 6 * k;
            tile[o] = aRe + cRe + (bRe + dRe);
            tile[o + 1] = aIm + cIm + (bIm + dIm);
            tile[o + step] = aRe - cRe + turnedRe;
            tile[o + step + 1] = aIm - cIm + turnedIm;
            tile[o + 2 * step] = aRe + cRe - (bRe + dRe);
            tile[o + 2 * step + 1] = aIm + cIm - (bIm + dIm);
            tile[o + 3 * step] = aRe - cRe - turnedRe;
            tile[o + 3 * step + 1] = aIm - cIm - turnedIm;
        }
    }

    private static float productRe(float[] tile, int a, int b) {
        return tile[a] * tile[b] - tile[a + 1] * tile[b + 1];
    }

    private static float productIm(float[] tile, int a, int b) {
        return tile[a] * tile[b + 1] + tile[a + 1] * tile[b];
    }

    /** The first phase where the size is not a power of four. It needs no twiddle factors. */
    static void radix2(int worker, int workers, float[] tile, int x, int y, int size) {
        for (int butterfly = worker; butterfly < size >> 1; butterfly += workers) {
            int i = x + 2 * butterfly;
            float aRe = tile[i];
            float aIm = tile[i + 1];
            float bRe = tile[i + size];
            float bIm = tile[i + size + 1];
            int o = y + 4 * butterfly;
            tile[o] = aRe + bRe;
            tile[o + 1] = aIm + bIm;
            tile[o + 2] = aRe - bRe;
            tile[o + 3] = aIm - bIm;
        }
    }

    /**
     * Finishes the transform of 2M real samples, which were transformed as M complex points Z. With E and O the even
     * and odd parts of Z, {@code X(k) = E + W^k O}, and {@code X(M - k)} is the conjugate of {@code E - W^k O}.
     *
     * @param power whether to write {@code |X(k)|^2} in place of {@code X(k)}
     */
    static void split(int worker, int workers, float[] tile, int x, int y, int table, int half, boolean power) {
        for (int k = worker; k <= half >> 1; k += workers) {
            int a = x + 2 * k;
            int b = x + 2 * ((half - k) & (half - 1));
            float evenRe = 0.5f * (tile[a] + tile[b]);
            float evenIm = 0.5f * (tile[a + 1] - tile[b + 1]);
            float oddRe = 0.5f * (tile[a + 1] + tile[b + 1]);
            float oddIm = 0.5f * (tile[b] - tile[a]);
            float re = oddRe * tile[table + 2 * k] - oddIm * tile[table + 2 * k + 1];
            float im = oddIm * tile[table + 2 * k] + oddRe * tile[table + 2 * k + 1];
            if (power) {
                tile[y + half - k] = (evenRe - re) * (evenRe - re) + (im - evenIm) * (im - evenIm);
                tile[y + k] = (evenRe + re) * (evenRe + re) + (evenIm + im) * (evenIm + im);
            } else {
                tile[y + 2 * (half - k)] = evenRe - re;
                tile[y + 2 * (half - k) + 1] = im - evenIm;
                tile[y + 2 * k] = evenRe + re;
                tile[y + 2 * k + 1] = evenIm + im;
            }
        }
    }

    /** Undoes {@link #split}: {@code Z(k) = E + i O}. The imaginary parts of the first and last bin are ignored. */
    static void merge(int worker, int workers, float[] tile, int x, int y, int table, int half) {
        for (int k = worker; k < half; k += workers) {
            int a = x + 2 * k;
            int b = x + 2 * (half - k);
            float aRe = tile[a];
            float bRe = tile[b];
            float aIm = tile[a + 1];
            float bIm = tile[b + 1];
            aIm = k == 0 ? 0 : aIm;
            bIm = k == 0 ? 0 : bIm;
            float cos = tile[table + 2 * k];
            float minusSin = tile[table + 2 * k + 1];
            float re = aRe - bRe;
            float im = aIm + bIm;
            tile[y + 2 * k] = 0.5f * (aRe + bRe - (im * cos - re * minusSin));
            tile[y + 2 * k + 1] = 0.5f * (aIm - bIm + (re * cos + im * minusSin));
        }
    }
}
