package org.cepstra.device;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Window;

/** The launches that make up each row and sequence kernel, with their tables. */
final class Steps {
    private Steps() {}

    static List<Step> fft(int size, boolean inverse) {
        List<Step> steps = new ArrayList<>();
        int done = 1;
        if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
            steps.add(new Step(Kernel.RADIX2, 2 * size, size / 2, Step.NO_TABLE, size));
            done = 2;
        }
        float[] twiddles = twiddles(size, size, inverse);
        for (; done < size; done *= 4) {
            steps.add(new Step(Kernel.RADIX4, 2 * size, size / 4, twiddles, size, done));
        }
        if (inverse) {
            float[] weights = new float[2 * size];
            Arrays.fill(weights, 1f / size);
            steps.add(window(Window.of(weights), 2 * size));
        }
        return steps;
    }

    static List<Step> realFft(int size, boolean power) {
        int half = size / 2;
        List<Step> steps = fft(half, false);
        steps.add(new Step(
                Kernel.SPLIT,
                power ? half + 1 : size + 2,
                half + 1,
                twiddles(size, half + 1, false),
                half,
                power ? 1 : 0));
        return steps;
    }

    static List<Step> inverseRealFft(int size) {
        List<Step> steps = fft(size / 2, true);
        steps.addFirst(new Step(Kernel.MERGE, size, size / 2, twiddles(size, size / 2, false), size / 2));
        return steps;
    }

    private static float[] twiddles(int period, int count, boolean inverse) {
        float[] table = new float[2 * count];
        for (int k = 0; k < count; k++) {
            table[2 * k] = (float) Math.cos(2 * Math.PI * k / period);
            table[2 * k + 1] = (float) Math.sin((inverse ? 2 : -2) * Math.PI * k / period);
        }
        return table;
    }

    static Step window(Window window, int paddedLength) {
        float[] table = new float[2 + window.length()];
        table[0] = (float) Math.rint(window.preEmphasis());
        table[1] = table[0] - window.preEmphasis();
        for (int n = 0; n < window.length(); n++) {
            table[2 + n] = window.weight(n);
        }
        return Step.perValue(Kernel.WINDOW, paddedLength, table, window.length());
    }

    static Step linearMap(float[][] matrix) {
        FloatBuffer table = FloatBuffer.allocate(Batch.size(matrix.length, 3 + matrix[0].length, 1));
        table.position(3 * matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            float[] row = matrix[i];
            int[] used = IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
            int first = used.length == 0 ? 0 : used[0];
            int count = used.length == 0 ? 0 : used[used.length - 1] + 1 - first;
            table.put(3 * i, new float[] {first, count, table.position()}).put(row, first, count);
        }
        return Step.perValue(Kernel.LINEAR_MAP, matrix.length, Arrays.copyOf(table.array(), table.position()));
    }

    static Step convolution(float[][] filters, int length) {
        FloatBuffer table = FloatBuffer.allocate(Batch.size(filters.length, filters[0].length, 1));
        Stream.of(filters).forEach(table::put);
        return Step.perValue(Kernel.CONVOLUTION, filters.length * length, table.array(), filters[0].length, length);
    }

    static Step mixtureDensities(List<GaussianMixture> mixtures, int dimension) {
        int gaussians = mixtures.stream().mapToInt(GaussianMixture::components).sum();
        FloatBuffer table = FloatBuffer.allocate(2 + mixtures.size() + Batch.size(gaussians, 1 + 2 * dimension, 1));
        table.put(Float.NEGATIVE_INFINITY).put(2f + mixtures.size()).position(2 + mixtures.size());
        for (int j = 0; j < mixtures.size(); j++) {
            GaussianMixture mixture = mixtures.get(j);
            for (int g = 0; g < mixture.components(); g++) {
                table.put(Math.max(-Float.MAX_VALUE, (float) mixture.logPeak(g)));
                float[] mean = mixture.mean(g);
                float[] variance = mixture.variance(g);
                for (int d = 0; d < dimension; d++) {
                    table.put(mean[d]).put(-0.5f / variance[d]);
                }
            }
            table.put(2 + j, (float) table.position());
        }
        return Step.perValue(Kernel.MIXTURE_DENSITIES, mixtures.size(), table.array(), dimension);
    }

    static Step nearestCodeword(float[][] codebook, int dimension) {
        FloatBuffer table = FloatBuffer.allocate(1 + Batch.size(codebook.length, dimension, 1));
        table.put(Float.POSITIVE_INFINITY);
        Stream.of(codebook).forEach(table::put);
        return new Step(Kernel.NEAREST_CODEWORD, 2, 1, table.array(), dimension, codebook.length);
    }

    /** Divides all columns by their peak, or subtracts its peak from the first. */
    static List<Step> peak(int columns, boolean divide, float floor) {
        return List.of(
                new Step(Kernel.ROW_PEAK, 0, 1, Step.NO_TABLE, divide ? columns : 1),
                new Step(Kernel.SEQUENCE_PEAK, 0, 0, Step.NO_TABLE),
                Step.perValue(Kernel.APPLY_PEAK, columns, new float[] {floor}, divide ? 1 : 0));
    }

    static List<Step> deltas(int columns, int window, int orders) {
        return IntStream.rangeClosed(1, orders)
                .mapToObj(order -> Step.perValue(
                        Kernel.DELTAS, (order + 1) * columns, Step.NO_TABLE, order * columns, columns, window))
                .toList();
    }
}
