package org.cepstra.features.frontends;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.signal.FrequencyScale;
import org.cepstra.signal.lpc.Conversions;

/** The matrices [output][input] of the front ends' linear stages. */
final class Matrices {
    private Matrices() {}

    interface Entry {
        double at(int row, int column);
    }

    static float[][] of(int rows, int columns, Entry entry) {
        float[][] matrix = new float[rows][columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                matrix[row][column] = (float) entry.at(row, column);
            }
        }
        return matrix;
    }

    /** The orthonormal DCT-II: {@code c_k = s_k sum_n x_n cos(pi k (n + 1/2) / N)}. */
    static double dct(int k, int n, int size) {
        return Math.sqrt((k == 0 ? 1.0 : 2.0) / size) * Math.cos(Math.PI * k * (n + 0.5) / size);
    }

    /** The first rows of the DCT, under a lifter of length q. */
    static float[][] dct(int rows, int size, int q, double scale) {
        return of(rows, size, (k, n) -> scale * Conversions.lifter(k, q) * dct(k, n, size));
    }

    /**
     * Triangles over the bins of a power spectrum, straight on the given scale. Each rises from one corner to the next
     * and falls to the one after. Refuses a triangle that covers no bin.
     */
    static float[][] triangles(double[] cornersHertz, FrequencyScale scale, int sampleRate, int fftSize) {
        double[] corners = DoubleStream.of(cornersHertz).map(scale::of).toArray();
        double[] bins = IntStream.rangeClosed(0, fftSize / 2)
                .mapToDouble(k -> scale.of((double) k * sampleRate / fftSize))
                .toArray();
        return requireBins(of(
                corners.length - 2,
                bins.length,
                (b, k) -> Math.max(
                        0,
                        Math.min(
                                (bins[k] - corners[b]) / (corners[b + 1] - corners[b]),
                                (corners[b + 2] - bins[k]) / (corners[b + 2] - corners[b + 1])))));
    }

    static float[][] requireBins(float[][] bank) {
        for (float[] band : bank) {
            if (IntStream.range(0, band.length).noneMatch(k -> band[k] > 1e-9)) {
                throw new IllegalArgumentException(bank.length + " bands are too narrow for an FFT of "
                        + 2 * (band.length - 1) + "; use fewer bands or a larger FFT");
            }
        }
        return bank;
    }
}
