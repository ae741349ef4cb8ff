package org.cepstra.features.frontends;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.kernels.lpc.Conversions;
import org.cepstra.signal.FrequencyScale;

/** Builds the matrices of the front ends' linear stages, all as [output][input]. */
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

    /** Returns one entry of the orthonormal DCT-II, {@code c_k = s_k sum_n x_n cos(pi k (n + 1/2) / N)}. */
    static double dct(int k, int n, int size) {
        return Math.sqrt((k == 0 ? 1.0 : 2.0) / size) * Math.cos(Math.PI * k * (n + 0.5) / size);
    }

    /**
     * Returns the first rows of the DCT, each weighted by the {@linkplain Conversions#lifter lifter} of the given
     * length.
     */
    static float[][] lifteredDct(int rows, int size, int lifter) {
        return of(rows, size, (k, n) -> Conversions.lifter(k, lifter) * dct(k, n, size));
    }

    /**
     * Returns a bank of triangular filters as [band][bin]. Band b rises from corner b to a height of 1 at corner b + 1,
     * and falls to corner b + 2. Its sides are straight on the given scale.
     *
     * @throws IllegalArgumentException if a triangle is so narrow that it covers no bin
     */
    static float[][] triangles(double[] cornersHertz, FrequencyScale scale, int sampleRate, int fftSize) {
        double[] corners = DoubleStream.of(cornersHertz).map(scale::of).toArray();
        double[] bins = IntStream.rangeClosed(0, fftSize / 2)
                .mapToDouble(k -> scale.of((double) k * sampleRate / fftSize))
                .toArray();
        return requireBins(of(corners.length - 2, bins.length, (b, k) -> {
            double rising = (bins[k] - corners[b]) / (corners[b + 1] - corners[b]);
            double falling = (corners[b + 2] - bins[k]) / (corners[b + 2] - corners[b + 1]);
            return Math.max(0, Math.min(rising, falling));
        }));
    }

    /** Returns the bank [band][bin], after checking that every band covers at least one bin. */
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
