package org.cepstra.simd;

import static org.cepstra.simd.Species.FLOATS;
import static org.cepstra.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The passes of a decimation-in-frequency FFT over a tile [point][re, im][lane]. Every lane uses the same twiddle
 * factor, so no values move between lanes. The passes work in place, which keeps a 512-point real transform within a 48
 * KB cache. They leave the bins in bit-reversed order, which the caller undoes in its own last pass.
 */
final class Butterflies {
    /** The distance in floats from one complex point of a tile to the next. */
    static final int POINT = 2 * LANES;

    /** The number of points that fit in 32 KB of L1 cache. */
    private static final int CACHED_POINTS = 32_768 / (Float.BYTES * POINT);

    private final int size;
    private final float[] twiddles; // [k][cos, sin] of 2 pi k / size
    private final int[] places;

    Butterflies(int size) {
        this.size = size;
        twiddles = twiddles(size, size, 1);
        places = new int[size + 1];
        int bits = Integer.numberOfTrailingZeros(size);
        for (int k = 1; k < size; k++) {
            places[k] = (Integer.reverse(k) >>> (Integer.SIZE - bits)) * POINT;
        }
    }

    /** Returns the scaled cosine and sine of {@code 2 pi k / period} as [k][cos, sin], for k = 0 to count - 1. */
    static float[] twiddles(int period, int count, double scale) {
        float[] table = new float[2 * count];
        for (int k = 0; k < count; k++) {
            table[2 * k] = (float) (scale * Math.cos(2 * Math.PI * k / period));
            table[2 * k + 1] = (float) (scale * Math.sin(2 * Math.PI * k / period));
        }
        return table;
    }

    /** Returns the offset of bin k after {@link #transform}. k may equal the size, which stands for bin 0. */
    int place(int k) {
        return places[k];
    }

    /** Transforms the tile at {@code x[in]} into {@code z[at]}. The two may be the same place. */
    void transform(float[] x, int in, float[] z, int at) {
        if (size == 1) {
            System.arraycopy(x, in, z, at, POINT);
        } else if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
            radix2(x, in, z, at);
            finish(z, at, size, size / 2);
        } else {
            radix4(x, in, z, at, size, size / 4);
            finish(z, at, size, size / 4);
        }
    }

    /**
     * Completes a block of {@code points} points, which consists of independent transforms of {@code span} points each.
     * If the block is too large for the cache, those transforms are completed one at a time.
     */
    private void finish(float[] z, int at, int points, int span) {
        if (points > CACHED_POINTS) {
            for (int first = at; first < at + points * POINT; first += span * POINT) {
                radix4(z, first, z, first, span, span / 4);
                finish(z, first, span, span / 4);
            }
        } else {
            for (int quarter = span / 4; quarter >= 1; quarter /= 4) {
                radix4(z, at, z, at, points, quarter);
            }
        }
    }

    private void radix2(float[] x, int in, float[] z, int at) {
        int apart = size / 2 * POINT;
        for (int k = 0; k < size / 2; k++) {
            int i = k * POINT;
            FloatVector aRe = FloatVector.fromArray(FLOATS, x, in + i);
            FloatVector aIm = FloatVector.fromArray(FLOATS, x, in + i + LANES);
            FloatVector bRe = FloatVector.fromArray(FLOATS, x, in + i + apart);
            FloatVector bIm = FloatVector.fromArray(FLOATS, x, in + i + apart + LANES);
            aRe.add(bRe).intoArray(z, at + i);
            aIm.add(bIm).intoArray(z, at + i + LANES);
            FloatVector re = aRe.sub(bRe);
            FloatVector im = aIm.sub(bIm);
            FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[2 * k]);
            FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[2 * k + 1]);
            re.fma(cos, im.mul(sin)).intoArray(z, at + i + apart);
            im.mul(cos).sub(re.mul(sin)).intoArray(z, at + i + apart + LANES);
        }
    }

    /** Does two radix-2 passes at once, on points that are {@code quarter} apart. */
    private void radix4(float[] x, int in, float[] z, int at, int points, int quarter) {
        float[] w = twiddles;
        int apart = quarter * POINT;
        int step = 2 * size / (4 * quarter);
        // The loop is flat, because C2's code for entering a short inner loop would cost more than its butterflies.
        for (int butterfly = 0; butterfly < points / 4; butterfly++) {
            int k = butterfly & (quarter - 1);
            int i = (4 * (butterfly - k) + k) * POINT;
            FloatVector aRe = FloatVector.fromArray(FLOATS, x, in + i);
            FloatVector aIm = FloatVector.fromArray(FLOATS, x, in + i + LANES);
            FloatVector bRe = FloatVector.fromArray(FLOATS, x, in + i + apart);
            FloatVector bIm = FloatVector.fromArray(FLOATS, x, in + i + apart + LANES);
            FloatVector cRe = FloatVector.fromArray(FLOATS, x, in + i + 2 * apart);
            FloatVector cIm = FloatVector.fromArray(FLOATS, x, in + i + 2 * apart + LANES);
            FloatVector dRe = FloatVector.fromArray(FLOATS, x, in + i + 3 * apart);
            FloatVector dIm = FloatVector.fromArray(FLOATS, x, in + i + 3 * apart + LANES);
            FloatVector acSumRe = aRe.add(cRe);
            FloatVector acSumIm = aIm.add(cIm);
            FloatVector acDiffRe = aRe.sub(cRe);
            FloatVector acDiffIm = aIm.sub(cIm);
            FloatVector bdSumRe = bRe.add(dRe);
            FloatVector bdSumIm = bIm.add(dIm);
            FloatVector bdDiffRe = bRe.sub(dRe);
            FloatVector bdDiffIm = bIm.sub(dIm);
            acSumRe.add(bdSumRe).intoArray(z, at + i);
            acSumIm.add(bdSumIm).intoArray(z, at + i + LANES);

            int t = k * step;
            FloatVector re = acSumRe.sub(bdSumRe); // (a - b + c - d) W^2k
            FloatVector im = acSumIm.sub(bdSumIm);
            FloatVector cos = FloatVector.broadcast(FLOATS, w[2 * t]);
            FloatVector sin = FloatVector.broadcast(FLOATS, w[2 * t + 1]);
            re.fma(cos, im.mul(sin)).intoArray(z, at + i + apart);
            im.mul(cos).sub(re.mul(sin)).intoArray(z, at + i + apart + LANES);

            re = acDiffRe.add(bdDiffIm); // (a - ib - c + id) W^k
            im = acDiffIm.sub(bdDiffRe);
            cos = FloatVector.broadcast(FLOATS, w[t]);
            sin = FloatVector.broadcast(FLOATS, w[t + 1]);
            re.fma(cos, im.mul(sin)).intoArray(z, at + i + 2 * apart);
            im.mul(cos).sub(re.mul(sin)).intoArray(z, at + i + 2 * apart + LANES);

            re = acDiffRe.sub(bdDiffIm); // (a + ib - c - id) W^3k
            im = acDiffIm.add(bdDiffRe);
            cos = FloatVector.broadcast(FLOATS, w[3 * t]);
            sin = FloatVector.broadcast(FLOATS, w[3 * t + 1]);
            re.fma(cos, im.mul(sin)).intoArray(z, at + i + 3 * apart);
            im.mul(cos).sub(re.mul(sin)).intoArray(z, at + i + 3 * apart + LANES);
        }
    }

    /** Copies the bins out in natural order. The inverse transform is the forward one read backwards, divided by N. */
    void unscramble(float[] z, int at, boolean inverse, float[] y, int out) {
        float scale = inverse ? 1f / size : 1;
        for (int k = 0; k < size; k++) {
            int from = at + places[inverse ? size - k : k];
            FloatVector.fromArray(FLOATS, z, from).mul(scale).intoArray(y, out + k * POINT);
            FloatVector.fromArray(FLOATS, z, from + LANES).mul(scale).intoArray(y, out + k * POINT + LANES);
        }
    }
}
