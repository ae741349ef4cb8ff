package org.cepstra.device.items;

/**
 * The Stockham FFT, which reads one array and writes another, so that its bins end in order. Point k of a row is the
 * columns 2k and 2k + 1. A table holds [k][cos, -sin] of {@code 2 pi k / N}; its conjugate gives the inverse.
 */
public final class FftItems {
    private FftItems() {}

    /** An item is a butterfly. Own arguments: N, and the length of the transforms that this pass joins. */
    public static void radix4(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int quarter = args[Launch.OWN] / 4;
        int done = args[Launch.OWN + 1];
        int butterfly = item / rows;
        int k = butterfly % done;
        int w = args[Launch.TABLE];
        int turn = 2 * k * (quarter / done);
        int apart = 2 * quarter * rows;
        int i = args[Launch.IN] + 2 * butterfly * rows + item % rows;
        float aRe = m[i];
        float aIm = m[i + rows];
        float bRe = m[i + apart] * m[w + turn] - m[i + apart + rows] * m[w + turn + 1];
        float bIm = m[i + apart] * m[w + turn + 1] + m[i + apart + rows] * m[w + turn];
        float cRe = m[i + 2 * apart] * m[w + 2 * turn] - m[i + 2 * apart + rows] * m[w + 2 * turn + 1];
        float cIm = m[i + 2 * apart] * m[w + 2 * turn + 1] + m[i + 2 * apart + rows] * m[w + 2 * turn];
        float dRe = m[i + 3 * apart] * m[w + 3 * turn] - m[i + 3 * apart + rows] * m[w + 3 * turn + 1];
        float dIm = m[i + 3 * apart] * m[w + 3 * turn + 1] + m[i + 3 * apart + rows] * m[w + 3 * turn];
        float sign = m[w + 2 * quarter + 1]; // a quarter turn is -i forwards, and i backwards
        float turnedRe = sign * (dIm - bIm);
        float turnedIm = sign * (bRe - dRe);
        int o = args[Launch.OUT] + 2 * (4 * (butterfly - k) + k) * rows + item % rows;
        int step = 2 * done * rows;
        m[o] = aRe + cRe + (bRe + dRe);
        m[o + rows] = aIm + cIm + (bIm + dIm);
        m[o + step] = aRe - cRe + turnedRe;
        m[o + step + rows] = aIm - cIm + turnedIm;
        m[o + 2 * step] = aRe + cRe - (bRe + dRe);
        m[o + 2 * step + rows] = aIm + cIm - (bIm + dIm);
        m[o + 3 * step] = aRe - cRe - turnedRe;
        m[o + 3 * step + rows] = aIm - cIm - turnedIm;
    }

    /** The first pass where N is not a power of four. It needs no twiddles. An item is a butterfly. Own argument: N. */
    public static void radix2(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int apart = args[Launch.OWN] * rows;
        int i = args[Launch.IN] + 2 * (item / rows) * rows + item % rows;
        int o = args[Launch.OUT] + 4 * (item / rows) * rows + item % rows;
        m[o] = m[i] + m[i + apart];
        m[o + rows] = m[i + rows] + m[i + apart + rows];
        m[o + 2 * rows] = m[i] - m[i + apart];
        m[o + 3 * rows] = m[i + rows] - m[i + apart + rows];
    }

    /**
     * The bins of N real samples from the transform Z of their M = N/2 pairs: {@code X(k) = E + W^k O}, where E and O
     * are the even and odd parts of Z. An item is a bin. Own arguments: M, and 1 for the power alone.
     */
    public static void split(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int half = args[Launch.OWN];
        int k = item / rows;
        int a = args[Launch.IN] + 2 * (k % half) * rows + item % rows;
        int b = args[Launch.IN] + 2 * ((half - k) % half) * rows + item % rows;
        float cos = m[args[Launch.TABLE] + 2 * k];
        float minusSin = m[args[Launch.TABLE] + 2 * k + 1];
        float oddRe = m[a + rows] + m[b + rows];
        float oddIm = m[b] - m[a];
        float re = 0.5f * (m[a] + m[b] + (oddRe * cos - oddIm * minusSin));
        float im = 0.5f * (m[a + rows] - m[b + rows] + (oddIm * cos + oddRe * minusSin));
        if (args[Launch.OWN + 1] == 1) {
            m[args[Launch.OUT] + item] = re * re + im * im;
        } else {
            m[args[Launch.OUT] + item + k * rows] = re;
            m[args[Launch.OUT] + item + k * rows + rows] = im;
        }
    }

    /** {@link #split} backwards: {@code Z(k) = E + i O}. An item is a point. Own argument: M. */
    public static void merge(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int k = item / rows;
        int a = args[Launch.IN] + item + k * rows;
        int b = args[Launch.IN] + 2 * (args[Launch.OWN] - k) * rows + item % rows;
        float aIm = k == 0 ? 0 : m[a + rows];
        float bIm = k == 0 ? 0 : m[b + rows];
        float cos = m[args[Launch.TABLE] + 2 * k];
        float minusSin = m[args[Launch.TABLE] + 2 * k + 1];
        float re = m[a] - m[b];
        float im = aIm + bIm;
        m[args[Launch.OUT] + item + k * rows] = 0.5f * (m[a] + m[b] - (im * cos - re * minusSin));
        m[args[Launch.OUT] + item + k * rows + rows] = 0.5f * (aIm - bIm + (re * cos + im * minusSin));
    }
}
